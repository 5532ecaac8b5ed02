using Slbpc.Fuzz;

namespace Slbpc.Tests.Fuzzing;

/// <summary>The first cases of each fuzzer. tests/Slbpc.Fuzz runs them for longer.</summary>
[TestClass]
public sealed class FuzzTests
{
    [TestMethod]
    [DataRow("table", 20_000)]
    [DataRow("frame", 3000)]
    [DataRow("log", 1000)]
    [DataRow("profile", 600)]
    public void NoCaseBreaksAPromise(string name, int cases)
    {
        Fuzzer fuzzer = Fuzzer.ByName[name]();
        int refused = 0;
        for (int seed = 0; seed < cases; seed++)
        {
            try
            {
                refused += fuzzer.Run(seed) == Outcome.Refused ? 1 : 0;
            }
            catch (Exception error)
            {
                Assert.Fail($"Repeat with `dotnet run --project tests/Slbpc.Fuzz -- {name} 0 {seed}`. {error}");
            }
        }

        // A fuzzer whose inputs are all refused, or all sound, tests little.
        Assert.IsInRange(0.05, 0.97, (double)refused / cases);
    }
}
