using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Slbpc.Runtime;
using Slbpc.Tests.Profiles;

namespace Slbpc.Tests.Reports;

/// <summary>`build` and `inspect` on a table for any link.</summary>
[TestClass]
public sealed class InspectTests
{
    [TestMethod]
    public void TheLadderAndThePolicyAreThoseOfTheProfileAndTheRuntime()
    {
        using var folder = new ScratchFolder();
        const string Radio = "chip = \"sx1262\"\nregion = \"eu868\"\nmin_dbm = 10\nmax_dbm = 14\nspreading_factor = [7, 9]";
        string built = Tool.Succeed("build", folder.Write("link.toml", ProfileText.AnyLink(Radio)), "-o", folder.PathOf("")).Out;
        string path = folder.PathOf("link.slbpc");
        PolicyTable table = PolicyTable.Load(File.ReadAllBytes(path));
        JsonNode json = Tool.Succeed("inspect", path, "--json").Json;
        string text = Regex.Replace(Tool.Succeed("inspect", path).Out, " +", " ");

        Assert.Contains("Ladder: 10 rungs, from 10 dBm at SF7", built);
        Assert.Contains("allows 14 dBm at 868.1 MHz, sending for at most 1% of each hour", built);
        Assert.Contains("on synthetic links", built);
        Assert.Contains("SF9 -129.5 139.5 to 143.5 5 to 9 10 to 14", text);
        Assert.AreEqual((10, 10, 9), ((int)json["levels"], json["powers"].AsArray().Count, (int)json["rates"][1]["spreadingFactor"]));
        Assert.AreEqual("""{"dbm":14,"rate":1,"reachDb":143.5}""", json["rungs"][9].ToJsonString());

        // The furthest band of each class, on the first attempt.
        int bands = json["edges"].AsArray().Count + 1;
        IEnumerable<int> rungs = Enumerable.Range(0, (table.StateCount - 1) / bands).Select(kind => table.LevelAt(1, 4, kind * bands));
        IEnumerable<string> names = rungs.Select(rung => $"{table.PowerDbm(rung)} at SF{table.SpreadingFactor(rung)}");
        Assert.Contains($"below {json["edges"][0]} {string.Join(' ', names)}", text);
    }

    [TestMethod]
    public void ABitRateAndTheKindOfFeedbackAreNamed()
    {
        using var folder = new ScratchFolder();
        string profile = ProfileText.AnyLink("chip = \"nrf24\"\nbit_rate = [250000, 2000000]", "feedback = \"bare-ack\"");
        Tool.Succeed("build", folder.Write("link.toml", profile), "-o", folder.PathOf(""));
        string text = Tool.Succeed("inspect", folder.PathOf("link.slbpc")).Out;

        Assert.Contains("0 at 250 kbit/s", text);
        Assert.Contains("2 Mbit/s", text);
        Assert.Contains("bare-ack feedback", text);
    }
}
