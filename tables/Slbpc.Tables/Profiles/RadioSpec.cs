using Slbpc.Link;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Profiles;

/// <summary>A real radio's levels and what they cost in supply energy.</summary>
internal sealed record RadioSpec
{
    public const int DefaultFrameBytes = 16;

    /// <summary>The preset's name, or null for the user's own figures.</summary>
    public string? Chip { get; init; }

    /// <summary>The levels within the profile's limits, rising.</summary>
    public required int[] Dbm { get; init; }

    public required double[] TransmitMa { get; init; }

    public required double ReceiveMa { get; init; }

    public required double SupplyVolts { get; init; }

    public required double AirTimeMs { get; init; }

    /// <summary>How long the receiver is on for an ACK after each frame.</summary>
    public required double AckListenMs { get; init; }

    /// <summary>How long the receiver is on for one noise reading.</summary>
    public required double SenseMs { get; init; }

    /// <summary>The RSSI at which half the frames get through.</summary>
    public required double SensitivityDbm { get; init; }

    /// <summary>The SNR at which half the frames get through.</summary>
    public required double RequiredSnrDb { get; init; }

    /// <summary>Which figures are estimates, in words for the user; null if none are.</summary>
    public string? Estimates { get; init; }

    /// <summary>What `slbpc run` configures its chips with. The timings follow from it unless the profile gives its own.</summary>
    public LoRaModulation Modulation { get; init; } = new();

    /// <summary>A data frame's length on the air, with the link's own bytes.</summary>
    public int FrameBytes { get; init; } = DefaultFrameBytes;

    public int PayloadBytes => FrameBytes - Frame.OverheadBytes;

    /// <summary>From the least sensitive to the most.</summary>
    public Rate[] Rates => [new Rate(SensitivityDbm, RequiredSnrDb, AirTimeMs, AckListenMs) { Modulation = Modulation }];

    /// <summary>The table's levels, rising in reach. With one rate they are all the powers.</summary>
    public Rung[] Rungs => Rates.Length == 1
        ? [.. Dbm.Select((_, power) => Setting(0, power))]
        : Ladder.Of(Rates.SelectMany((_, rate) => Dbm.Select((_, power) => Setting(rate, power))));

    public double SenseMj => Millijoules(ReceiveMa, SenseMs);

    /// <summary>Any of the powers at any of the rates, on the ladder or not. Both count from 0.</summary>
    public Rung Setting(int rate, int power)
    {
        Rate at = Rates[rate];
        double energy = Millijoules(TransmitMa[power], at.AirTimeMs) + Millijoules(ReceiveMa, at.AckListenMs);
        return new Rung(Dbm[power], rate, energy, Dbm[power] - at.SensitivityDbm, Dbm[power] + (Rates[0].SensitivityDbm - at.SensitivityDbm));
    }

    /// <summary>One frame at a level, and the wait for its ACK.</summary>
    public double AttemptMj(int level) => Millijoules(TransmitMa[level], AirTimeMs) + Millijoules(ReceiveMa, AckListenMs);

    /// <summary>The weakest level with at least this power, or failing that the strongest.</summary>
    public int LevelAtLeast(int dbm)
    {
        int found = Array.BinarySearch(Dbm, dbm);
        return Math.Min(found >= 0 ? found : ~found, Dbm.Length - 1);
    }

    private double Millijoules(double milliamps, double milliseconds) => SupplyVolts * milliamps * milliseconds / 1000;
}
