using System.Globalization;
using System.Text.Json.Nodes;
using Slbpc.Paper;

namespace Slbpc.Tests.Reports;

[TestClass]
public sealed class ReproduceTests
{
    private static ScratchFolder s_folder;
    private static JsonNode s_result;

    private static JsonNode Expected => JsonNode.Parse(File.ReadAllText(Repository.Reference("expected.json")));

    [ClassInitialize]
    public static void Reproduce(TestContext _)
    {
        s_folder = new ScratchFolder();
        s_result = Tool.Succeed("reproduce", "--out", s_folder.Path, "--json").Json;
    }

    [ClassCleanup]
    public static void Clean() => s_folder.Dispose();

    [TestMethod]
    public void TheIndexShowsAndLinksEveryFigure()
    {
        string index = Read("index.html");
        string[] figures = [.. Directory.GetFiles(s_folder.Path, "*.svg").Select(Path.GetFileNameWithoutExtension)];

        Assert.HasCount(18, figures);
        Assert.HasCount(figures.Length, Drawings.ChartsOf(index));
        foreach (string figure in figures)
        {
            Assert.Contains($"href=\"{figure}.csv\"", index);
            Assert.IsNotEmpty(Drawings.Texts(Read(figure + ".svg")));
            Assert.IsGreaterThan(50, Drawings.Rows(Read(figure + ".csv")).Length);
        }
    }

    [TestMethod]
    [DataRow("slow-cost", "slow-k", "5", 2000)]
    [DataRow("fast-cost", "fast-k", "10", 2000)]
    [DataRow("detailed-time", "arrivals-k", "4", 10_000)]
    public void TheCostsAreTheReferences(string figure, string reference, string k, int runs)
    {
        string[][] rows = Drawings.Rows(Read(figure + ".csv"));
        foreach ((string policy, JsonNode totals) in Expected[reference + k]["totals"].AsObject())
        {
            double Cell(string column) =>
                double.Parse(
                    rows.Single(row => row[0] == policy && row[1] == k)[Array.IndexOf(rows[0], column)], CultureInfo.InvariantCulture);
            double cost = (double)totals["cost"];
            Assert.AreEqual(cost, Cell("costExact"), 1e-6 * cost, policy);
            Assert.AreEqual(cost, Cell("cost"), 2 * Cell("costCi95"), policy);
            Assert.AreEqual(runs, Cell("runs"));
        }
    }

    [TestMethod]
    public void ThePolicyMapIsTheReferences()
    {
        string[][] rows = Drawings.Rows(Read("policy-drop10.csv"));
        foreach (int left in Enumerable.Range(1, 5))
        {
            string levels = string.Concat(
                rows.Where(row => row[1] == $"{left}").Select(row => "246".IndexOf(row[2], StringComparison.Ordinal)));
            Assert.AreEqual((string)Expected["illustrative-drop10"]["dpLevelsByBacklog"][$"deadline {left}, state 0"], levels);
        }
    }

    [TestMethod]
    public void TheDocumentListsEveryClaimWithItsVerdict()
    {
        string[] lines = File.ReadAllLines(Path.Combine(Repository.Root, "docs", "paper.md"));
        foreach (JsonNode claim in s_result["claims"].AsArray())
        {
            string row = $"| {claim["claim"]} | {((bool)claim["held"] ? "held" : "**not held**")} |";
            Assert.IsNotEmpty(lines.Where(line => line.StartsWith(row, StringComparison.Ordinal)), row);
        }
    }

    [TestMethod]
    public void OneExceptionBreaksAClaimAndTiesDoNotMakeOne()
    {
        Assert.IsTrue(Claim.Wins("", "slots", [(1, 0.5), (2, 0), (3, double.NaN)]).Held);
        Assert.IsFalse(Claim.Wins("", "slots", [(1, 0)]).Held);
        Assert.AreEqual(
            new Claim("", false, "True at 1 of 2 values of K. The reverse is true at K = 2, by up to 0.25 slots."),
            Claim.Wins("", "slots", [(1, 0.5), (2, -0.25)]));
        Assert.IsTrue(Claim.Within("", 2, [(1, 2)]).Held);
        Assert.IsFalse(Claim.Within("", 2, [(1, 0), (2, 2.1)]).Held);
    }

    private static string Read(string name) => File.ReadAllText(s_folder.PathOf(name));
}
