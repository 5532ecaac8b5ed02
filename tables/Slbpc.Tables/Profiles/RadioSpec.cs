using Slbpc.Link;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Profiles;

/// <summary>A real radio's powers and rates, and what they cost in supply energy.</summary>
internal sealed record RadioSpec
{
    public const int DefaultFrameBytes = 16;

    // A copy made by `with` inherits this, so it names the radio that it is for.
    private Tuple<RadioSpec, Rung[]>? _ladder;

    /// <summary>The preset's name, or null for the user's own figures.</summary>
    public string? Chip { get; init; }

    /// <summary>The powers within the profile's limits, rising.</summary>
    public required int[] Dbm { get; init; }

    public required double[] TransmitMa { get; init; }

    /// <summary>From the least sensitive to the most.</summary>
    public required Rate[] Rates { get; init; }

    public required double ReceiveMa { get; init; }

    /// <summary>The processor's current while the radio sends or listens; 0 if the profile does not describe it.</summary>
    public double ProcessorMa { get; init; }

    public required double SupplyVolts { get; init; }

    /// <summary>How long the receiver is on for one noise reading.</summary>
    public required double SenseMs { get; init; }

    /// <summary>The law that the powers and rates keep to; null if the profile names none.</summary>
    public Region? Region { get; init; }

    /// <summary>Which figures are estimates, in words for the user; null if none are.</summary>
    public string? Estimates { get; init; }

    /// <summary>Whether the profile states the sensitivity, so that no log may change it.</summary>
    public bool SensitivityIsGiven { get; init; }

    /// <summary>The rate listed first, which is that of a log that names none; null for the first of <see cref="Rates"/>.</summary>
    public Rate? ListedRate { get; init; }

    /// <summary>A data frame's length on the air, with the link's own bytes.</summary>
    public int FrameBytes { get; init; } = DefaultFrameBytes;

    public int PayloadBytes => FrameBytes - Frame.OverheadBytes;

    /// <summary>Of the first rate.</summary>
    public double SensitivityDbm => Rates[0].SensitivityDbm;

    /// <summary>Of the first rate.</summary>
    public double RequiredSnrDb => Rates[0].RequiredSnrDb;

    /// <summary>The table's levels, rising in reach. With one rate they are all the powers.</summary>
    public Rung[] Rungs => (_ladder is { } kept && ReferenceEquals(kept.Item1, this) ? kept : _ladder = Tuple.Create(this, Climb())).Item2;

    /// <summary>Every power at every rate, on the ladder or not, rate by rate.</summary>
    public IEnumerable<Rung> Settings => Rates.SelectMany((_, rate) => Dbm.Select((_, power) => Setting(rate, power)));

    /// <summary>One noise reading, with the processor's share.</summary>
    public double SenseMj => Millijoules(ReceiveMa + ProcessorMa, SenseMs);

    /// <summary>Any of the powers at any of the rates, on the ladder or not. Both count from 0.</summary>
    public Rung Setting(int rate, int power)
    {
        Rate at = Rates[rate];
        double radioMj = Millijoules(TransmitMa[power], at.AirTimeMs) + Millijoules(ReceiveMa, at.AckListenMs);
        double processorMj = Millijoules(ProcessorMa, at.BusyMs);
        double equivalentDbm = Dbm[power] + (SensitivityDbm - at.SensitivityDbm);
        double reachDb = Dbm[power] - at.SensitivityDbm;
        return new Rung(Dbm[power], rate, radioMj + processorMj, reachDb, equivalentDbm) { ProcessorMj = processorMj };
    }

    /// <summary>One frame at a level, and the wait for its ACK.</summary>
    public double AttemptMj(int level) => Rungs[level].EnergyMj;

    /// <summary>The weakest of <see cref="Dbm"/> with at least this power, or failing that the strongest.</summary>
    public int LevelAtLeast(int dbm)
    {
        int found = Array.BinarySearch(Dbm, dbm);
        return Math.Min(found >= 0 ? found : ~found, Dbm.Length - 1);
    }

    /// <summary>The same radio with a receiver that needs this much more signal, at every rate.</summary>
    public RadioSpec Deafened(double db)
    {
        Rate Shift(Rate rate) => rate with { SensitivityDbm = rate.SensitivityDbm + db };
        return this with { Rates = Array.ConvertAll(Rates, Shift), ListedRate = ListedRate is { } listed ? Shift(listed) : null };
    }

    public double Millijoules(double milliamps, double milliseconds) => SupplyVolts * milliamps * milliseconds / 1000;

    /// <summary>By reference: the generated comparison would follow the kept ladder back to this radio without end.</summary>
    public bool Equals(RadioSpec? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Dbm.GetHashCode();

    private Rung[] Climb() => Rates.Length == 1 ? [.. Settings] : Ladder.Of(Settings);
}
