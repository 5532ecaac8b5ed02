using Slbpc.Emulator.Comparing;

namespace Slbpc.Emulator;

/// <summary>How to run an <see cref="Emulation"/>.</summary>
public sealed class EmulationOptions
{
    /// <summary>Runs of a model, or passes over a link. By default 2,000 runs, fewer if long, or 20,000 slots of a log.</summary>
    public int? Runs { get; init; }

    /// <summary>The same seed gives the same result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The chance that <c>avg</c> takes the lowest level rather than the highest.</summary>
    public double Alpha { get; init; } = 0.5;

    /// <summary>
    /// Controllers of your own, by name, to run beside the table on the same draws. Each function is given the radio's levels,
    /// and makes a controller that starts afresh. It is called for each run or pass, from several threads.
    /// </summary>
    public IDictionary<string, Func<IReadOnlyList<RadioLevel>, IPowerController>> Controllers { get; } =
        new OrderedDictionary<string, Func<IReadOnlyList<RadioLevel>, IPowerController>>();

    /// <summary>Logs to score the table on from a cold start, in place of the profile's own or the synthetic links.</summary>
    internal IReadOnlyList<NamedLog> Logs { get; init; } = [];

    internal Faults Faults { get; init; } = Faults.None;

    /// <summary>The most threads to use, or -1 for all.</summary>
    internal int Threads { get; init; } = -1;
}
