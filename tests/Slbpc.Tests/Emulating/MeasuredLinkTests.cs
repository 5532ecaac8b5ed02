using System.Text.Json.Nodes;

namespace Slbpc.Tests.Emulating;

/// <summary>Other people's measured logs, by `init` and `emulate` alone. docs/results.md has the figures for all of them.</summary>
[TestClass]
public sealed class MeasuredLinkTests
{
    [TestMethod]
    [DataRow("links/campus_walk.csv")]
    [DataRow("links/campus_car.csv")]
    [DataRow("links/eynard_room_weak.csv")]
    [DataRow("sweeps/lyon_1500m.csv")]
    public void TheTableIsWithin3PercentOfTheBestPeerTunedInHindsight(string log)
    {
        using var folder = new ScratchFolder();
        string profile = folder.PathOf("link.toml");
        Tool.Succeed("init", "--log", Repository.Trace(log), "--out", profile);
        JsonNode result = Tool.Run("emulate", profile, "--json").Json;
        Assert.IsLessThanOrEqualTo(0.03, (double)result["againstBestPeer"]["extraEnergy"], (string)result["verdict"]);
    }
}
