namespace Slbpc.Emulator;

/// <summary>How to run an <see cref="Emulation"/>.</summary>
public sealed class EmulationOptions
{
    /// <summary>Runs of a model, or passes over a log. By default 2,000 runs, fewer if they are long, or enough passes for 20,000 slots.</summary>
    public int? Runs { get; init; }

    /// <summary>The same seed gives the same result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The chance that <c>avg</c> takes the lowest level rather than the highest.</summary>
    public double Alpha { get; init; } = 0.5;

    /// <summary>The most threads to use, or -1 for all.</summary>
    internal int Threads { get; init; } = -1;
}
