using Slbpc.Emulator.Comparing;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator;

/// <summary>Builds a profile's table and runs it, in the device runtime, beside the other controllers.</summary>
public static class Emulation
{
    /// <summary>The policies of a table, by the names that users know.</summary>
    internal static IReadOnlyList<(string Name, Scheme Scheme)> Schemes { get; } =
        [("dp", Scheme.Dp), ("slbpc1", Scheme.Slbpc1), ("slbpc2", Scheme.Slbpc2), ("slbpc2-reversed", Scheme.Slbpc2Reversed)];

    /// <summary>Samples an abstract model, or fits the first half of a real link's log and replays the second.</summary>
    /// <exception cref="InputException">An option or the profile is past a limit.</exception>
    /// <exception cref="GoalOutOfReachException">No table meets the goal of an abstract model, or fits <c>goal.table_bytes</c>.</exception>
    public static Comparison Run(Profile profile, EmulationOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new EmulationOptions();
        if (options.Runs is < 1 or > Limits.Runs)
        {
            throw new InputException(null, $"--runs is {options.Runs}. Give a number from 1 to {Limits.Runs}.");
        }

        if (options.Alpha is not (>= 0 and <= 1))
        {
            throw new InputException(null, "--alpha is a probability. Give a number from 0 to 1.");
        }

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        return profile.Channel is MeasuredChannel channel
            ? ReplayComparison.Run(profile, channel, options, parallel)
            : ModelComparison.Run(profile, (MarkovChannel)profile.Channel, options, parallel);
    }
}
