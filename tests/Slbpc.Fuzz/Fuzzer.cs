namespace Slbpc.Fuzz;

/// <summary>How far a case's input got.</summary>
internal enum Outcome
{
    Refused,
    Accepted,

    /// <summary>Accepted, and then solved and emulated too.</summary>
    Built,
}

/// <summary>Makes one input from a seed, gives it to the product, and throws if the product misbehaves.</summary>
internal abstract class Fuzzer
{
    public static IReadOnlyDictionary<string, Func<Fuzzer>> ByName { get; } = new Dictionary<string, Func<Fuzzer>>
    {
        ["table"] = () => new TableFuzzer(),
        ["frame"] = () => new FrameFuzzer(),
        ["log"] = () => new LogFuzzer(),
        ["profile"] = () => new ProfileFuzzer(),
    };

    /// <summary>The input of the case that is running, or that failed.</summary>
    public byte[] Input { get; protected set; } = [];

    public Outcome Run(int seed) => Run(new Random(seed));

    public static void Expect(bool holds, string promise)
    {
        if (!holds)
        {
            throw new InvalidOperationException("Broken promise: " + promise);
        }
    }

    protected abstract Outcome Run(Random random);
}
