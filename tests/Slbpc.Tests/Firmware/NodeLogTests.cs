using System.Text;
using Slbpc.Link;
using Slbpc.Logs;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Firmware;

/// <summary>What the two ends print is a log for `slbpc init`, even to a terminal that was opened late.</summary>
[TestClass]
public class NodeLogTests
{
    private const int Packets = 300;

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void InitReadsEitherEndsLines(bool ofReceiver)
    {
        using var folder = new ScratchFolder();
        (string sent, string received, int frames, int acknowledged) = Exchange();
        string log = folder.Write("serial.txt", "# radio fault\n" + (ofReceiver ? received : sent));

        Tool.Succeed("init", "--log", log, "--radio", "sx1262", "--out", folder.PathOf("link.toml"));

        Attempt[] attempts = ((LoggedChannel)Profile.Load(folder.PathOf("link.toml")).Channel).Log.Attempts;
        Assert.HasCount(ofReceiver ? Packets : frames, attempts);
        Assert.AreEqual(acknowledged, attempts.Count(attempt => attempt.Received));
        Assert.IsTrue(attempts.Any(attempt => attempt.SpreadingFactor == 7) && attempts.Any(attempt => attempt.SpreadingFactor > 7));
    }

    private static (string Sent, string Received, int Frames, int Acknowledged) Exchange()
    {
        LinkPlan plan = Links.Plan(Links.Node());
        var channel = new Receding();
        var air = new VirtualAir(new VirtualSx1262(), new VirtualSx1262(), channel);
        LinkReceiver receiver = plan.MakeReceiver(plan.MakeRadio(air.Receiver));
        LinkSender sender = plan.MakeSender(plan.MakeRadio(air.Sender), seed: 0x123456);
        var payload = new byte[Frame.MaxPayloadBytes];
        StringBuilder sent = new(), received = new();
        air.PollReceiver = () =>
        {
            if (receiver.Poll(payload) is var length and not LinkReceiver.NoPacket)
            {
                received.AppendLine(LinkLog.Line(receiver, payload, length));
            }
        };
        air.PollReceiver();
        for (; channel.Packet < Packets; channel.Packet++)
        {
            Traffic.Fill(payload, channel.Packet);
            sender.TryEnqueue(payload, plan.Radio.PayloadBytes, out _);
            while (sender.Backlog > 0)
            {
                air.Sender.Delay((int)plan.SlotMicroseconds);
                sent.AppendLine(LinkLog.Line(sender, sender.RunSlot()));
            }
        }

        return (sent.ToString(), received.ToString(), sender.Counters.Frames, sender.Counters.Acknowledged);
    }

    /// <summary>A path that lengthens by a decibel every ten packets, and loses one packet in fifty altogether.</summary>
    private sealed class Receding : IVirtualChannel
    {
        public int Packet { get; set; }

        public int NoiseDbm => -117;

        public bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb)
        {
            rssiDbm = powerDbm - 115 - (Packet / 10);
            snrDb = Math.Min(10, rssiDbm - NoiseDbm);
            return Packet % 50 != 25 && rssiDbm >= -124 - (2.5 * (modem.SpreadingFactor - 7));
        }
    }
}
