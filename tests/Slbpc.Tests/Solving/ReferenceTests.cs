using System.Text.Json.Nodes;
using Slbpc.Emulator.Comparing;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Tests.Solving;

/// <summary>Against an independent solver's figures for the paper's models.</summary>
[TestClass]
public sealed class ReferenceTests
{
    private static readonly JsonObject Expected = JsonNode.Parse(File.ReadAllText(Repository.Reference("expected.json"))).AsObject();

    public static IEnumerable<string> Cases { get; } =
        [.. Expected.Select(entry => entry.Key).Where(name => !name.StartsWith("arrivals", StringComparison.Ordinal))];

    [TestMethod]
    [DynamicData(nameof(Cases))]
    public void TotalsAndLevelsMatch(string name)
    {
        BuiltTable built = Build(name);
        PolicyTable table = built.Open();
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Repository.Reference("expected.json")))[name];
        foreach ((string policy, JsonNode totals) in expected["totals"].AsObject())
        {
            Rule rule = policy is "min" or "max"
                ? Rule.Average(table.LevelCount, policy == "min" ? 1 : 0)
                : Rule.Of(table, SchemeNames.All.Single(scheme => scheme.Name == policy).Scheme);
            Totals exact = ExactEvaluator.Evaluate(built.Problem, rule);
            Assert.AreEqual((double)totals["cost"], exact.Cost, 1e-6, policy);
            Assert.AreEqual((double)totals["energy"], exact.Energy, 1e-6, policy);
            Assert.AreEqual((double)totals["drops"], exact.Drops, 1e-6, policy);
            Assert.AreEqual((double)totals["slots"], exact.Slots, 1e-6, policy);
        }

        Assert.AreEqual((double)expected["totals"]["dp"]["cost"], built.ExpectedCost.Value, 1e-6);
        for (int state = 0; state < table.StateCount; state++)
        {
            for (int deadline = 1; deadline <= table.Deadline; deadline++)
            {
                IEnumerable<int> backlogs = Enumerable.Range(1, table.MaxBacklog);
                string levels = string.Concat(backlogs.Select(backlog => table.LevelAt(backlog, deadline, state)));
                Assert.AreEqual((string)expected["dpLevelsByBacklog"][$"deadline {deadline}, state {state}"], levels);
            }
        }
    }

    [TestMethod]
    [DataRow("slow-k5", 160)]
    [DataRow("large", 4096)]
    public void TablesAreSmall(string name, int mostBytes) => Assert.IsLessThanOrEqualTo(mostBytes, Build(name).Bytes.Length);

    private static BuiltTable Build(string name) => TableBuilder.Build(Profile.Load(Repository.Reference(name + ".toml")));
}
