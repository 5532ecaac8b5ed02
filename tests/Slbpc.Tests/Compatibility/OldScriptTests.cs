using System.Text.Json.Nodes;

namespace Slbpc.Tests.Compatibility;

/// <summary>Scripts that call the first release's tool keep working: its flags parse, its profiles build, and its JSON keys stay.</summary>
[TestClass]
public sealed class OldScriptTests
{
    [TestMethod]
    public void EveryFlagStillParses()
    {
        IEnumerable<string> refused =
            from line in File.ReadLines(FirstRelease.PathOf("flags.txt"))
            let errors = Tool.ParseErrors(line.Split(' '))
            where errors != ""
            select $"{line}: {errors}";

        Assert.AreEqual("", string.Join('\n', refused));
        Assert.AreNotEqual("", Tool.ParseErrors("build", "p.toml", "--no-such-flag"));
    }

    [TestMethod]
    public void TheExampleProfileStillBuilds()
    {
        using ScratchFolder folder = FirstRelease.Copy();

        Tool built = Tool.Succeed("build", folder.PathOf("example.toml"), "--out", folder.PathOf("out"), "--json");

        Assert.IsGreaterThanOrEqualTo(0.99, (double)built.Json["delivery"]);
    }

    /// <summary>The file has a command on one line, and its keys on the next. Later commands read what earlier ones wrote.</summary>
    [TestMethod]
    public void EveryJsonKeyIsStillPrinted()
    {
        using ScratchFolder folder = FirstRelease.Copy();
        string InFolder(string word) => word.StartsWith("./", StringComparison.Ordinal) ? folder.PathOf(word[2..]) : word;
        List<string> gone = [];

        foreach (string[] pair in File.ReadLines(FirstRelease.PathOf("json-keys.txt")).Chunk(2))
        {
            Tool run = Tool.Run([.. pair[0].Split(' ').Select(InFolder)]);
            string[] missing = [.. pair[1].Trim().Split(' ').Where(key => Applies(key, pair[0])).Except(KeysOf(run.Json, ""))];
            if (missing.Length > 0)
            {
                gone.Add($"{pair[0]}: {string.Join(' ', missing)} {run.Error}");
            }
        }

        Assert.AreEqual("", string.Join('\n', gone));
    }

    /// <summary>Without a profile, `emulate` ran on a built-in log. It now runs a table for any link, which has no log or fit.</summary>
    private static bool Applies(string key, string command) =>
        !(command.StartsWith("emulate --", StringComparison.Ordinal) && key.Split('.')[0] is "log" or "fit");

    /// <summary>As in "policies[].name".</summary>
    private static IEnumerable<string> KeysOf(JsonNode node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => KeysOf(member.Value, $"{path}.{member.Key}".TrimStart('.'))).Append(path),
        JsonArray items => items.SelectMany(item => KeysOf(item, path + "[]")).Append(path),
        _ => [path],
    };
}
