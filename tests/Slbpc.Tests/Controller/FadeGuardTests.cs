using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Controller;

/// <summary>The guard with tables as the builder makes them, on a link whose path loss jumps from 114 dB to 144.</summary>
[TestClass]
public sealed class FadeGuardTests
{
    [TestMethod]
    [DataRow("ack")]
    [DataRow("sensed")]
    public void AfterASuddenFadeOnlyOnePacketIsLost(string feedback)
    {
        string quietTrace = string.Concat(Enumerable.Repeat("-125\n", 2000));
        Profile profile = feedback == "ack"
            ? new SyntheticLink(2000, DeviationDb: 1, GainDb: -114).ToProfile()
            : SyntheticLink.ProfileOf(quietTrace, SyntheticLink.ProfileText(channel: "noise = \"n.txt\"\npath_loss_db = 114"));
        PolicyTable table = TableBuilder.Build(profile).Open();
        var controller = new PowerController(table);
        List<(int Dbm, bool Delivered)> packets = [];
        while (packets.Count < 60)
        {
            int level = controller.Choose(1, -125);
            int dbm = level == PowerController.Wait ? -100 : table.PowerDbm(level);
            int rssi = dbm - (packets.Count < 20 ? 114 : 144);
            if (rssi >= SyntheticLink.SensitivityDbm)
            {
                controller.Acknowledged(rssi);
                packets.Add((dbm, true));
            }
            else if (controller.Lost())
            {
                packets.Add((dbm, false));
            }
        }

        Assert.IsLessThan(-5, packets[19].Dbm);
        Assert.AreEqual((20, true), packets[21]);
        Assert.AreEqual(1, packets.Count(packet => !packet.Delivered));
    }
}
