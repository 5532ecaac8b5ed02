using System.Globalization;
using System.Text.Json.Nodes;
using Slbpc.Emulator;
using Slbpc.Emulator.Sweeping;
using Slbpc.Tables;

namespace Slbpc.Tests.Reports;

[TestClass]
public sealed class SweepTests
{
    private static readonly string Model = Repository.Reference("slow-k1.toml");
    private static readonly string Link = Path.Combine(Repository.Root, "tables", "profiles", "example.toml");

    [TestMethod]
    public void EachPointIsTheEmulationOfThatProfile()
    {
        JsonNode points =
            Tool.Succeed("sweep", Model, "--param", "cost.power", "--values", "5,10", "--runs", "50", "--json").Json["points"];
        foreach (JsonNode point in points.AsArray())
        {
            JsonNode alone = Tool.Succeed("emulate", Repository.Reference($"slow-k{point["value"]}.toml"), "--runs", "50", "--json").Json;
            Assert.AreEqual(alone["policies"].ToJsonString(), point["policies"].ToJsonString());
        }

        Assert.HasCount(2, points.AsArray());
    }

    [TestMethod]
    public void AlphaRunsFromMaxToMinInCsv()
    {
        string[][] rows = Drawings.Rows(
            Tool.Succeed("sweep", Model, "--param", "alpha", "--from", "0", "--to", "1", "--points", "3", "--runs", "5", "--csv").Out);
        string Cost(string alpha, string policy) =>
            rows.Single(row => row[0] == alpha && row[1] == policy)[Array.IndexOf(rows[0], "exactCost")];

        Assert.HasCount(1 + (3 * 7), rows);
        Assert.AreEqual(684.426875, double.Parse(Cost("0", "avg"), CultureInfo.InvariantCulture), 1e-5);
        Assert.AreEqual(Cost("1", "min"), Cost("1", "avg"));
    }

    [TestMethod]
    public void ATableForAnyLinkIsSweptInDaysOfBattery()
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("link.toml", ReportTests.SmallAnyLink);
        string chart = folder.PathOf("sweep.svg");
        string[][] rows = Drawings.Rows(
            Tool.Succeed("sweep", profile, "--param", "node.interval_s", "--values", "10,600", "--csv", "--chart", chart).Out);
        double[] days = [.. rows.Where(row => row[1] == "dp")
            .Select(row => double.Parse(row[Array.IndexOf(rows[0], "batteryDays")], CultureInfo.InvariantCulture))];

        // Sixty times fewer packets, less what sleep takes.
        Assert.IsInRange(2, 60, days[1] / days[0]);
        CollectionAssert.IsSubsetOf((string[])["Battery life (days)", "tracker"], Drawings.Texts(File.ReadAllText(chart)));
    }

    [TestMethod]
    public void ARealLinkIsSweptIntoATableAndAChart()
    {
        using var folder = new ScratchFolder();
        Tool run = Tool.Succeed(
            "sweep", Link, "--param", "radio.max_dbm", "--values", "-5,20", "--runs", "1", "--chart", folder.PathOf("chart.svg"));
        string[] lines = run.Out.Split('\n');

        Assert.Contains("at radio.max_dbm = -5", run.Error);
        Assert.Contains("*", lines.Single(line => line.StartsWith(" -5 ", StringComparison.Ordinal)));
        string[] words = ["radio.max_dbm", "atc", "Energy against delivery"];
        CollectionAssert.IsSubsetOf(words, Drawings.Texts(File.ReadAllText(folder.PathOf("chart.svg"))));
    }

    [TestMethod]
    [DataRow("0.99,0.5", 0)]
    [DataRow("0.99,0.999", 3)]
    public void AGoalOutOfReachIsARowAndNotTheEnd(string goals, int exitCode)
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("goal.toml", File.ReadAllText(Model).Split("[cost]")[0] + "[goal]\ndelivery = 0.5");
        Tool run = Tool.Run(
            "sweep", profile, "--param", "goal.delivery", "--values", goals, "--runs", "5",
            "--json", "--chart", folder.PathOf("chart.svg"));

        Assert.AreEqual(exitCode, run.ExitCode, run.Error);
        Assert.Contains("out of reach", (string)run.Json["points"][0]["error"]);
        Assert.HasCount(exitCode == 0 ? 7 : 0, run.Json["points"][1]["policies"].AsArray());
        Assert.AreEqual(exitCode == 0, File.Exists(folder.PathOf("chart.svg")));
    }

    [TestMethod]
    [DataRow("--param cost.pwer --values 1", "Did you mean cost.power")]
    [DataRow("--param cost.power --values 1,-1", "cost.power")]
    [DataRow("--param cost.power --values 1,x", "not a number")]
    [DataRow("--param cost.power --from 1", "Give either")]
    [DataRow("--param cost.power --from 1 --to 2 --values 3", "Give either")]
    [DataRow("--param cost.power --from 0 --to 2 --geometric", "above 0")]
    [DataRow("--param cost.power --from 1 --to 2 --points 1", "--points")]
    [DataRow("--param cost.power --values 1 --runs 0", "--runs")]
    [DataRow("--param cost.power --values 1 --chart chart.png", ".svg")]
    [DataRow("--param alpha --values 2", "probability")]
    public void BadUsageIsExplained(string arguments, string advice)
    {
        Tool run = Tool.Run(["sweep", Model, .. arguments.Split(' ')]);

        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(advice, run.Error);
        Assert.AreEqual("", run.Out);
    }

    [TestMethod]
    [DataRow("queue.arrival", 0.0, 0.4, 5, false, "0 0.1 0.2 0.3 0.4")]
    [DataRow("cost.power", 100.0, 0.1, 4, true, "100 10 1 0.1")]
    [DataRow("cost.power", 1.0, 2.0, 4, false, "1 1.333 1.667 2")]
    [DataRow("cost.power", 1000.0, 1000.02, 3, false, "1000 1000.01 1000.02")]
    [DataRow("cost.power", 0.0, 0.0, 3, false, "0")]
    [DataRow("queue.deadline", 1.0, 4.0, 11, false, "1 2 3 4")]
    public void ARangeHasTheValuesThatAUserWouldType(string key, double from, double to, int points, bool geometric, string expected)
    {
        double[] values = SweepRange.Between(key, from, to, points, geometric);
        Assert.AreEqual(expected, string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture))));
    }

    [TestMethod]
    public void CancellingKeepsThePointsThatAreDone()
    {
        using var stop = new CancellationTokenSource();
        List<double> done = [];
        var sweep = new Sweep(Profile.Load(Model), "cost.power", [1, 2, 3], new EmulationOptions { Runs = 5 });
        foreach (SweepPoint point in sweep.Run(stop.Token))
        {
            done.Add(point.Value);
            stop.Cancel();
        }

        Assert.AreEqual(1, Assert.ContainsSingle(done));
    }
}
