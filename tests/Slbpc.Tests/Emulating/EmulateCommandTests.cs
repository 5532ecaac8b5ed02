using System.Text.Json.Nodes;

namespace Slbpc.Tests.Emulating;

[TestClass]
public sealed class EmulateCommandTests
{
    private static readonly string Fading = Rigs.Forecast("fading.toml");

    /// <summary>A ladder of six rungs, which is quick to build and to tune peers on.</summary>
    private static readonly string SmallAnyLink = Rigs.AnyLinkText("dbm = [2, 8, 14]\nspreading_factor = [7, 10]");

    [TestMethod]
    public void WithNoProfileItMakesATableWithNoLogAndShowsItBesideThePeers()
    {
        string[] lines = Tool.Succeed("emulate").Out.Split('\n');
        Assert.Contains("synthetic", lines[0]);
        Assert.MatchesRegex(@"\(\d+ bytes\) meets the goal with .* less than full power and .* the best peer .* battery lasts", lines[1]);
        CollectionAssert.IsSubsetOf((string[])["dp", "atc", "adr", "tracker", "max", "slbpc1", "slbpc2"], Rows(lines));
    }

    [TestMethod]
    public void TheAnswerIsShortUnlessEveryRowIsAskedFor()
    {
        JsonNode all = Tool.Succeed("emulate", Fading, "--runs", "1", "--json").Json;
        string[] names = [.. all["policies"].AsArray().Select(policy => (string)policy["name"])];
        string[] Shown(params string[] more) =>
            [.. Rows(Tool.Succeed(["emulate", Fading, "--runs", "1", .. more]).Out.Split('\n')).Intersect(names)];

        CollectionAssert.AreEquivalent((string[])["dp", (string)all["bestPeer"], "max", "slbpc1", "slbpc2"], Shown());
        CollectionAssert.AreEquivalent(names, Shown("--all"));
        Assert.Contains("tracker", names);
    }

    [TestMethod]
    public void ARowOfIfThingsGoWrongIsWhatItsOptionGives()
    {
        JsonNode row = Tool.Succeed("emulate", Fading, "--runs", "1", "--json").Json["ifThingsGoWrong"].AsArray()
            .Single(mishap => (string)mishap["fault"] == "noise-rise");
        JsonNode noisy = Tool.Succeed("emulate", Fading, "--runs", "1", "--json", "--noise-rise", "12").Json;
        Assert.AreEqual((double)noisy["policies"][0]["energyPerDelivered"], (double)row["policies"][0]["energyPerDelivered"]);
        Assert.AreEqual(12, (int)noisy["scenario"]["noiseRiseDb"]);
    }

    [TestMethod]
    public void ThePeersGetTheSameFeedbackAsTheTable()
    {
        JsonNode result = Tool.Succeed("emulate", Fading, "--runs", "1", "--json", "--feedback", "bare-ack").Json;
        Assert.AreEqual(Energy(result, "max"), Energy(result, "adr"));
        Assert.AreEqual(Energy(result, "max"), Energy(result, "atc"));
        Assert.IsLessThan(Energy(result, "max"), Energy(result, "dp"));
    }

    [TestMethod]
    public void ATableForAnyLinkIsScoredOnEachNamedLogAgainstWhatFullPowerDelivers()
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("any.toml", SmallAnyLink);
        string dark = folder.Write("dark.csv", Log(row => row % 400 < 80 ? null : -95));
        JsonNode result = Tool.Succeed("emulate", "--runs", "4", "--json", "--log", Rigs.Forecast("fading.csv"), dark, profile).Json;

        JsonArray links = result["links"].AsArray();
        Assert.AreEqual("fading.csv dark.csv", string.Join(' ', links.Select(link => (string)link["name"])));
        Assert.IsFalse(links.Any(link => (bool)link["synthetic"]));
        Assert.AreEqual(0.8, (double)Policy(links[1], "max")["delivery"], 0.01);
        Assert.IsTrue((bool)Policy(result, "max")["meetsGoal"]);
        Assert.AreEqual(Math.Sqrt(Energy(links[0], "dp") * Energy(links[1], "dp")), Energy(result, "dp"), 1e-9);
    }

    [TestMethod]
    public void OneTableIsScoredOnEachOfSeveralSenders()
    {
        using var folder = new ScratchFolder();
        IEnumerable<string> rows = Enumerable.Range(0, 1200)
            .Select(row => $"{(row % 2 == 0 ? "barn" : "well")},{row / 2},{(row % 2 == 0 ? -80 : -116) - (row % 3)}\n");
        folder.Write("farm.csv", "sender,seq,rssi\n" + string.Concat(rows));
        string profile = SyntheticLink.ProfileText(channel: "log = \"farm.csv\"\ntx_dbm = 20\nsender = [\"barn\", \"well\"]");
        JsonArray links = Tool.Succeed("emulate", folder.Write("farm.toml", profile), "--runs", "4", "--json").Json["links"].AsArray();

        Assert.AreEqual("barn well", string.Join(' ', links.Select(link => (string)link["name"])));
        Assert.IsTrue(links.All(link => (double)Policy(link, "dp")["delivery"] >= 0.99));
        Assert.IsLessThan(Energy(links[1], "dp") / 2, Energy(links[0], "dp"));
    }

    [TestMethod]
    [DataRow("--log nowhere.csv", "nowhere.csv")]
    [DataRow("--tx-dbm 14", "--log")]
    [DataRow("MODEL --stuck-rssi", "abstract model")]
    [DataRow("MODEL --log nowhere.csv", "real radio")]
    public void WhatCannotBeEmulatedIsRefused(string arguments, string named)
    {
        string model = Repository.Reference("slow-k5.toml");
        Tool run = Tool.Run(["emulate", .. arguments.Split(' ').Select(word => word == "MODEL" ? model : word)]);
        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(named, run.Error);
    }

    private static string Log(Func<int, int?> rssi) =>
        "tx_dbm,ack,rssi\n"
        + string.Concat(Enumerable.Range(0, 2000).Select(row => rssi(row) is { } dbm ? $"14,1,{dbm - (row % 3)}\n" : "14,0,\n"));

    private static JsonNode Policy(JsonNode result, string name) =>
        result["policies"].AsArray().Single(policy => (string)policy["name"] == name);

    private static double Energy(JsonNode result, string name) => (double)Policy(result, name)["energyPerDelivered"];

    /// <summary>The first word of each line of a table, less its mark.</summary>
    private static string[] Rows(string[] lines) =>
        [.. lines.Where(line => line.StartsWith(' ')).Select(line => line.Trim().Split(' ')[0].TrimEnd('*', '?'))];
}
