using System.Text.Json.Nodes;

namespace Slbpc.Tests.Cli;

[TestClass]
public sealed class CommandTests
{
    private static readonly string SlowK5 = Repository.Reference("slow-k5.toml");

    [TestMethod]
    public void InspectPrintsTheLevelsThatBuildWrote()
    {
        using var folder = new ScratchFolder();
        JsonNode built = Tool.Succeed("build", SlowK5, "--out", folder.Path, "--json").Json;
        string table = folder.PathOf("slow-k5.slbpc");
        Assert.AreEqual(new FileInfo(table).Length, (int)built["bytes"]);

        string[] rows = Tool.Succeed("inspect", table, "--csv").Out.TrimEnd().Split('\n');
        Assert.AreEqual("backlog,deadline,state,level", rows[0]);
        Assert.HasCount(1 + (20 * 5 * 2), rows);
        Assert.AreEqual("00000000123333333333",
            string.Concat(rows.Where(row => row.Split(',') is [_, "2", "0", _]).Select(row => row[^1])));
        Assert.Contains("2 left      00000000123333333333", Tool.Succeed("inspect", table).Out);
        Assert.AreEqual(0.1, (double)Tool.Succeed("inspect", table, "--json").Json["powers"][0]);
    }

    [TestMethod]
    public void InspectShowsWhereAPolicyTriesHarderAndWhereItGivesUp()
    {
        // f_b = b + min(p - 10 s(p)) = b - 4.65, so it turns at a backlog of 5.
        using var folder = new ScratchFolder();
        Tool.Succeed("build", Repository.Reference("illustrative-drop10.toml"), "--out", folder.Path);
        Assert.Contains(" ^^^^vvvvvvvvvvvvvvvv", Tool.Succeed("inspect", folder.PathOf("illustrative-drop10.slbpc")).Out);
    }

    [TestMethod]
    public void EmulateGivesSampledFiguresBesideExactOnes()
    {
        JsonArray policies = Tool.Succeed("emulate", SlowK5, "--json", "--runs", "500", "--seed", "4").Json["policies"].AsArray();
        Assert.AreEqual("dp slbpc1 slbpc2 slbpc2-reversed min max avg",
            string.Join(' ', policies.Select(policy => (string)policy["name"])));
        Assert.AreEqual(829.784785, (double)policies[0]["exactCost"], 1e-6);
        Assert.AreEqual(829.784785, (double)policies[0]["cost"], 2 * (double)policies[0]["costCi95"]);
    }

    [TestMethod]
    [DataRow("build")]
    [DataRow("emulate")]
    public void AGoalOutOfReachExits3AndWritesNothing(string command)
    {
        using var folder = new ScratchFolder();
        folder.Write("link.csv", new SyntheticLink(1000) { Floor = 0.5 }.Csv());
        string profile = folder.Write("link.toml", SyntheticLink.ProfileText());
        Tool run = Tool.Run([command, profile, "--json", .. command == "build" ? ["--out", folder.PathOf("out")] : Array.Empty<string>()]);
        Assert.AreEqual(3, run.ExitCode);
        Assert.AreEqual(1 - Math.Pow(0.5, 4), (double)run.Json["bestDelivery"], 0.03);
        Assert.Contains("What would help", run.Error);
        Assert.IsFalse(Directory.Exists(folder.PathOf("out")));
    }

    [TestMethod]
    [DataRow("", "Give a command")]
    [DataRow("biuld", "biuld")]
    [DataRow("build", "slbpc build --help")]
    [DataRow("build nowhere.toml", "nowhere.toml")]
    [DataRow("inspect nowhere.slbpc", "nowhere.slbpc")]
    [DataRow("emulate --runs 0", "--runs")]
    [DataRow("emulate --runs many", "--runs")]
    [DataRow("emulate --alpha 2", "--alpha")]
    [DataRow("emulate --feedback smoke", "link-check")]
    [DataRow("emulate --ack-loss 1", "--ack-loss")]
    [DataRow("emulate --fade -3", "--fade")]
    public void BadUsageExits2WithOneLine(string commandLine, string named)
    {
        Tool run = Tool.Run(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(named, run.Error);
        Assert.HasCount(1, run.Error.TrimEnd().Split('\n'));
        Assert.IsEmpty(run.Out);
    }

    [TestMethod]
    [DataRow(4, "newer")]
    [DataRow(40, "damaged")]
    [DataRow(0, "not a Slbpc table")]
    public void InspectSaysWhyATableIsRefused(int changedByte, string reason)
    {
        using var folder = new ScratchFolder();
        Tool.Succeed("build", SlowK5, "--out", folder.Path);
        byte[] bytes = File.ReadAllBytes(folder.PathOf("slow-k5.slbpc"));
        bytes[changedByte] += 2;
        File.WriteAllBytes(folder.PathOf("slow-k5.slbpc"), bytes);
        Tool run = Tool.Run("inspect", folder.PathOf("slow-k5.slbpc"));
        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(reason, run.Error);
    }

    [TestMethod]
    public void AProfilesNameIsNotReadAsMarkup()
    {
        using var folder = new ScratchFolder();
        Assert.StartsWith("[red]link: ",
            Tool.Succeed("emulate", folder.Write("[red]link.toml", File.ReadAllText(SlowK5)), "--runs", "2").Out);
    }
}
