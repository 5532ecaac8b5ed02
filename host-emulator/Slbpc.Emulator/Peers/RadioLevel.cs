namespace Slbpc.Emulator;

/// <summary>A setting that an <see cref="IPowerController"/> may choose. The ladder comes first, rising in reach.</summary>
public sealed class RadioLevel
{
    internal RadioLevel()
    {
    }

    /// <summary>In dBm on a real radio; in the profile's units otherwise.</summary>
    public double Power { get; internal init; }

    /// <summary>One attempt: in mJ on a real radio; the power otherwise.</summary>
    public double Energy { get; internal init; }

    /// <summary>The power less the rate's sensitivity: the path loss at which half the frames arrive. NaN in an abstract model.</summary>
    public double ReachDb { get; internal init; } = double.NaN;

    /// <summary>The place of its data rate among the radio's, from the fastest.</summary>
    public int Rate { get; internal init; }

    /// <summary>Whether it is on the ladder. With several rates, every power at every rate follows the ladder.</summary>
    public bool IsRung { get; internal init; } = true;
}
