namespace Slbpc.Tests.Arduino;

/// <summary>The C++ and C# ends of the link pass packets to each other. The tests take turns at the one C++ end.</summary>
[TestClass]
public class MixedLinkTests
{
    private static readonly Lazy<CppEnd> Cpp = new(() => new CppEnd());

    [ClassCleanup]
    public static void Unload()
    {
        if (Cpp.IsValueCreated)
        {
            Cpp.Value.Dispose();
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void OnASoundPathEveryPacketArrivesAsTheRateRisesAndFalls(bool cppSends)
    {
        lock (Cpp)
        {
            var channel = new MixedLink.Channel();
            var link = new MixedLink(Cpp.Value, cppSends, spreadingFactor: 0, channel);

            (List<string> sent, List<string> acknowledged) = Walk(link, channel, farthestLossDb: 149, restartSenderEvery: int.MaxValue);

            // A frame that was strong enough and not heard would make these differ.
            CollectionAssert.AreEqual(sent, acknowledged);
            CollectionAssert.AreEqual(sent, link.Delivered);
            Assert.HasCount(sent.Count, link.Heard);
            Assert.Contains(12, link.Heard.Select(frame => frame.SpreadingFactor));
            Assert.AreEqual(7, link.Heard[^1].SpreadingFactor);
            Assert.IsLessThan(0, link.Heard[^1].PowerDbm);
        }
    }

    [TestMethod]
    [DataRow(true, 0)]
    [DataRow(false, 0)]
    [DataRow(true, 9)]
    [DataRow(false, 9)]
    public void WithLossesAndRestartsNoPacketComesTwiceAndNoAckLies(bool cppSends, int spreadingFactor)
    {
        lock (Cpp)
        {
            var channel = new MixedLink.Channel();
            var link = new MixedLink(Cpp.Value, cppSends, spreadingFactor, channel) { Loss = 0.25, ReceiverRestarts = 0.1 };

            (List<string> sent, List<string> acknowledged) = Walk(link, channel, farthestLossDb: 143, restartSenderEvery: 17);

            CollectionAssert.AllItemsAreUnique(link.Delivered);
            CollectionAssert.IsSubsetOf(acknowledged, link.Delivered);
            CollectionAssert.IsSubsetOf(link.Delivered, sent);
            Assert.IsGreaterThan(link.Delivered.Count, link.Heard.Count, "No repeat was heard, so none could be refused.");

            // Four attempts that each succeed 56 times in 100 give 96%, and restarts cost a few more.
            Assert.IsGreaterThan(sent.Count * 8 / 10, acknowledged.Count);
            Assert.AreEqual(0, link.Sender.Rejections + link.Receiver.Rejections);
        }
    }

    /// <summary>Out to a path loss and back, a dB for every two packets, with payloads of every length.</summary>
    private static (List<string> Sent, List<string> Acknowledged) Walk(
        MixedLink link, MixedLink.Channel channel, int farthestLossDb, int restartSenderEvery)
    {
        var random = new Random(2);
        List<string> sent = [], acknowledged = [];
        for (int packet = 0; packet <= 200; packet++)
        {
            channel.LossDb = farthestLossDb - (Math.Abs(packet - 100) / 2);
            byte[] payload = new byte[1 + (packet % 32)];
            random.NextBytes(payload);
            payload[0] = (byte)packet;
            sent.Add(Convert.ToHexString(payload));
            if (link.Send(payload))
            {
                acknowledged.Add(sent[^1]);
            }

            if ((packet + 1) % restartSenderEvery == 0)
            {
                link.RestartSender();
            }
        }

        return (sent, acknowledged);
    }
}
