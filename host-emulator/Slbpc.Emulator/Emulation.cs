using System.Runtime.ExceptionServices;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator;

/// <summary>Builds a profile's table and runs it, in the device runtime, beside the other controllers.</summary>
public static class Emulation
{
    private static readonly string[] Benchmarks = ["min", "max", "avg", "fixed", "lbt", "atc", "adr", "aparf", "tracker", "clairvoyant"];

    /// <summary>
    /// Samples an abstract model; or fits the first half of a real link's log and replays the second;
    /// or, for a profile without a log, scores its table on the built-in synthetic links.
    /// </summary>
    /// <exception cref="InputException">An option or the profile is past a limit.</exception>
    /// <exception cref="GoalOutOfReachException">No table meets the goal of an abstract model, or fits <c>goal.table_bytes</c>.</exception>
    public static Comparison Run(Profile profile, EmulationOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(profile);
        options ??= new EmulationOptions();
        Check(profile, options);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        try
        {
            return profile.Channel is MarkovChannel model
                ? ModelComparison.Run(profile, model, options, parallel)
                : ReplayComparison.Run(profile, options, parallel);
        }
        catch (AggregateException several) when (options.Controllers.Count > 0)
        {
            // What a user's controller throws reaches the user as it was thrown, on any number of threads.
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
            throw;
        }
    }

    private static void Check(Profile profile, EmulationOptions options)
    {
        if (options.Runs is < 1 or > Limits.Runs)
        {
            throw new InputException(null, $"--runs is {options.Runs}. Give a number from 1 to {Limits.Runs}.");
        }

        if (options.Alpha is not (>= 0 and <= 1))
        {
            throw new InputException(null, "--alpha is a probability. Give a number from 0 to 1.");
        }

        if (Benchmarks.Concat(SchemeNames.All.Select(ours => ours.Name)).FirstOrDefault(options.Controllers.ContainsKey) is { } taken)
        {
            throw new InputException(null, $"A built-in controller is already named {taken}. Give yours another name.");
        }

        options.Faults.Check();
        if (profile.Channel is MarkovChannel && options.Faults != Faults.None)
        {
            throw new InputException(profile.Path, "is an abstract model, which takes no feedback or fault options. Leave them out.");
        }
    }
}
