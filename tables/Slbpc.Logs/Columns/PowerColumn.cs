using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>The transmit power of each record, in dBm whether the log has dBm or mW.</summary>
internal sealed class PowerColumn
{
    private const double Highest = 300;
    private const double WidestSpreadDb = 60;

    private readonly LogColumn _column;
    private readonly bool _isMilliwatts;
    private readonly double _usualDbm;

    public PowerColumn(LogColumn column)
    {
        _column = column;
        _isMilliwatts = column.NameHas("mw milliwatts");

        // Not the column's own median, which leaves out 0 as standing for no reading.
        double[] powers = [.. column.Cells.Select(cell => Dbm(cell)).Where(power => Math.Abs(power) <= Highest).Order()];
        _usualDbm = powers.Length > 0 ? powers[powers.Length / 2] : 0;
        HasValues = powers.Length > 0;
    }

    public bool HasValues { get; }

    /// <summary>NaN if the record gives none, or one far from the others.</summary>
    public float In(Record record) =>
        Dbm(_column.In(record)) is var dbm && Math.Abs(dbm - _usualDbm) <= WidestSpreadDb ? (float)dbm : float.NaN;

    private double Dbm(ReadOnlySpan<char> cell)
    {
        bool hasUnit = cell.EndsWith("mW", StringComparison.OrdinalIgnoreCase);
        double number = Cell.Number(hasUnit ? cell[..^2] : cell);

        // 25 mW is meant as 14 dBm, not as 13.98.
        return hasUnit || _isMilliwatts ? Math.Round(10 * Math.Log10(number), 1) : number;
    }
}
