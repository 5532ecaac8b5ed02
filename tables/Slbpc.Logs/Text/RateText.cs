using System.Globalization;

namespace Slbpc.Logs.Text;

/// <summary>Reads LoRa data rates. Each figure is 0 where the text does not give it.</summary>
internal static class RateText
{
    private const double NarrowestKhz = 7.8;
    private const double WidestKhz = 1625;

    /// <summary>"SF9BW125", "SF9/125" or "SF9".</summary>
    public static (byte SpreadingFactor, int BandwidthHz) Word(ReadOnlySpan<char> cell)
    {
        bool isRate = cell.StartsWith("SF", StringComparison.OrdinalIgnoreCase);
        byte factor = isRate ? SpreadingFactor(Cell.Piece(cell, 1)) : default;
        return factor == 0 ? default : (factor, BandwidthHz(Cell.Piece(cell, 2)));
    }

    public static byte SpreadingFactor(ReadOnlySpan<char> cell) =>
        Cell.Number(cell) is >= 5 and <= 12 and var factor && double.IsInteger(factor) ? (byte)factor : default;

    /// <summary>"125", "125 kHz" or "125000".</summary>
    public static int BandwidthHz(ReadOnlySpan<char> cell)
    {
        double number = Cell.Number(cell) is var whole && double.IsNaN(whole) ? Cell.Number(Cell.Piece(cell, 1)) : whole;
        double kilohertz = number > WidestKhz ? number / 1000 : number;
        return kilohertz is >= NarrowestKhz and <= WidestKhz ? (int)Math.Round(kilohertz * 1000) : 0;
    }

    /// <summary>A LoRaWAN uplink's data rate, "5" or "DR5".</summary>
    public static (byte SpreadingFactor, int BandwidthHz) Numbered(ReadOnlySpan<char> cell, bool isUs915)
    {
        var digits = cell.StartsWith("DR", StringComparison.OrdinalIgnoreCase) ? cell[2..].TrimStart(" _") : cell;
        return (byte.TryParse(digits, CultureInfo.InvariantCulture, out byte rate) ? rate : -1, isUs915) switch
        {
            ( >= 0 and <= 3, true) => ((byte)(10 - rate), 125_000),
            (4, true) => (8, 500_000),
            ( >= 0 and <= 5, false) => ((byte)(12 - rate), 125_000),
            (6, false) => (7, 250_000),
            _ => default,
        };
    }
}
