using System.Text.Json.Nodes;

namespace Slbpc.Tests.Emulating;

/// <summary>Two measured logs, by `init` and `emulate` alone. docs/results.md has all of them, with those that miss this aim.</summary>
[TestClass]
public sealed class MeasuredLinkTests
{
    [TestMethod]
    [DataRow("links/campus_walk.csv")]
    [DataRow("links/eynard_room_weak.csv")]
    public void TheTableIsWithin3PercentOfTheBestPeerTunedInHindsight(string log)
    {
        using var folder = new ScratchFolder();
        string profile = folder.PathOf("link.toml");
        Tool.Succeed("init", "--log", Repository.Trace(log), "--out", profile);
        JsonNode result = Tool.Run("emulate", profile, "--json").Json;
        Assert.IsLessThanOrEqualTo(0.03, (double)result["againstBestPeer"]["extraEnergy"], (string)result["verdict"]);
    }
}
