using Slbpc.Tables;

namespace Slbpc.Emulator.Sweeping;

/// <summary>One value of a sweep.</summary>
/// <param name="Value">Of the parameter.</param>
/// <param name="Comparison">Null if no table could be built.</param>
/// <param name="Failure">Why not, or why a real link's goal is out of reach.</param>
internal sealed record SweepPoint(double Value, Comparison? Comparison, Exception? Failure);

/// <summary>An emulation at each value of one parameter: a profile's key, or <see cref="Alpha"/>.</summary>
internal sealed class Sweep
{
    public const string Alpha = "alpha";

    private readonly Profile _profile;
    private readonly EmulationOptions _options;

    /// <exception cref="InputException">The key is unknown, or does not take one of the values.</exception>
    public Sweep(Profile profile, string parameter, IReadOnlyList<double> values, EmulationOptions options)
    {
        _profile = profile;
        _options = options;
        Parameter = parameter;
        Values = values;

        // A mistake at the far end of the range should not wait for the work before it.
        foreach (double value in values)
        {
            _ = At(value);
        }
    }

    public string Parameter { get; }

    public IReadOnlyList<double> Values { get; }

    /// <summary>The points in order. Cancelling ends the sequence at once, without an exception.</summary>
    public IEnumerable<SweepPoint> Run(CancellationToken cancellation)
    {
        foreach (double value in Values.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            // A solver cannot be interrupted, so it is left behind.
            Task<SweepPoint> point = Task.Run(() => Emulate(value, cancellation), CancellationToken.None);
            WaitHandle.WaitAny([((IAsyncResult)point).AsyncWaitHandle, cancellation.WaitHandle]);
            if (!cancellation.IsCancellationRequested)
            {
                yield return point.GetAwaiter().GetResult();
            }
        }
    }

    private (Profile Profile, EmulationOptions Options) At(double value) =>
        Parameter != Alpha ? (_profile.With(Parameter, value), _options)
        : value is >= 0 and <= 1 ? (_profile, WithAlpha(value))
        : throw new InputException(null, "alpha is a probability. Give values from 0 to 1.");

    private EmulationOptions WithAlpha(double alpha) =>
        new() { Runs = _options.Runs, Seed = _options.Seed, Logs = _options.Logs, Faults = _options.Faults, Alpha = alpha };

    private SweepPoint Emulate(double value, CancellationToken cancellation)
    {
        (Profile profile, EmulationOptions options) = At(value);
        try
        {
            Comparison comparison = Emulation.Run(profile, options, cancellation);
            return new SweepPoint(value, comparison, comparison.OutOfReach);
        }
        catch (Exception error) when (error is GoalOutOfReachException or InputException { File: not null })
        {
            return new SweepPoint(value, null, error);
        }
    }
}
