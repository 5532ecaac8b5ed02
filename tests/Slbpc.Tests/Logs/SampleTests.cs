using System.Text.Json.Nodes;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Logs;

/// <summary>Invented files of the kinds that people have, through `init`. expected.json has the truth that each was made from.</summary>
[TestClass]
public sealed class SampleTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Logs", "samples");
    private static readonly JsonObject Truths = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json"))).AsObject();

    public static IEnumerable<string> Readable => Truths.Where(file => file.Value["refuse"] is null).Select(file => file.Key);

    public static IEnumerable<string> Refused => Truths.Select(file => file.Key).Except(Readable);

    public static string PathOf(string name) => Path.Combine(Folder, name);

    [TestMethod]
    [DynamicData(nameof(Readable))]
    public void ASampleGivesItsTruth(string name)
    {
        using var folder = new ScratchFolder();
        JsonNode truth = Truths[name];
        Tool init = Init(name, folder);
        Assert.AreEqual(0, init.ExitCode, init.Error);

        // The profile is read afresh, as `build` would read it.
        var channel = (LoggedChannel)Profile.Load(folder.PathOf("link.toml")).Channel;
        Assert.AreEqual(((int)truth["attempts"], (int)truth["lost"]), (channel.Log.Attempts.Length, channel.Log.Pattern().Count('.')));
        Assert.AreEqual((double)truth["rssiMean"], (double)init.Json["log"]["rssiMean"], 0.006);
        Assert.AreEqual(0, channel.Log.SkippedRows);
        if ((int?)truth["spreadingFactor"] is { } factor)
        {
            Assert.AreEqual(factor, channel.Radio.Rates.Single().Modulation.SpreadingFactor);
        }

        if ((int?)truth["txDbm"] is { } dbm)
        {
            Assert.AreEqual(dbm, channel.Radio.Dbm[^1]);
        }

        string[] pauses = [.. channel.Log.Warnings.Where(warning => warning.Contains("pauses"))];
        Assert.HasCount(truth["warnAtLine"] is null ? 0 : 1, pauses);
        Assert.IsTrue(pauses.All(pause => pause.Contains($"{name}({truth["warnAtLine"]})")), init.Error);
        Assert.AreEqual(pauses.Length, channel.Log.Attempts.Count(attempt => attempt.StartsStretch));
    }

    [TestMethod]
    [DynamicData(nameof(Refused))]
    public void ASampleIsRefusedForItsRealCause(string name)
    {
        using var folder = new ScratchFolder();
        Tool init = Init(name, folder);
        Assert.AreEqual(2, init.ExitCode);
        foreach (JsonNode word in Truths[name]["refuse"].AsArray())
        {
            Assert.Contains((string)word, init.Error);
        }
    }

    private static Tool Init(string name, ScratchFolder folder)
    {
        var options = Truths[name]["args"].AsArray().Select(word => (string)word);
        return Tool.Run(["init", "--log", PathOf(name), "--out", folder.PathOf("link.toml"), "--json", .. options]);
    }
}
