using Slbpc.Emulator;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Fuzz;

/// <summary>For files that users write: they give a sound result or a clear refusal, and nothing else.</summary>
internal abstract class InputFuzzer : Fuzzer
{
    protected sealed override Outcome Run(Random random)
    {
        try
        {
            return Try(random);
        }
        catch (Exception refusal) when (refusal is InputException or GoalOutOfReachException)
        {
            Expect(refusal is not InputException { File: null }, "a refusal names the file");
            ExpectReadable([refusal.Message]);
            return Outcome.Refused;
        }
    }

    protected static void ExpectReadable(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Expect(message.Length < 1500 && !message.Any(char.IsControl), $"a message is one short line, unlike: {message}");
        }
    }

    protected static Outcome BuildAndEmulate(Profile profile)
    {
        BuiltTable table = TableBuilder.Build(profile);
        ExpectReadable(table.Warnings);
        Expect(PolicyTable.TryLoad(table.Bytes.ToArray(), out _) == TableError.None, "a built table opens");
        Expect(table.ExpectedCost is null or (>= -1e-6 and < double.PositiveInfinity), "the expected cost is finite and not negative");
        Comparison comparison = Emulation.Run(profile, new EmulationOptions { Runs = 2, Threads = 1 });
        string verdict = comparison.Verdict;
        bool isFinite = !verdict.Contains("NaN") && !verdict.Contains("Infinity") && !verdict.Contains('∞');
        Expect(isFinite, $"the verdict has real figures, unlike: {verdict}");
        return Outcome.Built;
    }

    protected abstract Outcome Try(Random random);
}
