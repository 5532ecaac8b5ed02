using Slbpc.DeviceTests.Support;
using Slbpc.Link;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class LinkTests
    {
        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void AnExchangeDeliversInOrderTurnsThePowerDownAndSleeps(string chip)
        {
            Bench bench = new Bench(chip).Start(Tables.Ack());

            Assert.AreEqual("8 2 2 ", bench.Send(0xA1) + bench.Send(0xB2) + bench.Send(0xC3));
            Assert.AreEqual("A1 B2 C3 AAA", bench.Delivered + bench.Notices);
            Assert.IsTrue(bench.Air.Sender.IsAsleep);
            Assert.IsTrue(bench.Slot() == SlotResult.Idle);
            Assert.AreEqual(0, bench.Air.Sender.Rejections + bench.Air.Receiver.Rejections);
        }

        [TestMethod]
        public void FramesAreAsDocumented()
        {
            Bench bench = new Bench("sx1262").Start();
            bench.StartSender(null, Bench.SenderLink(seed: 0x7F030201));
            bench.Send(0x5A);

            Assert.AreEqual("A001020102030E5A1372", Check.Hex(bench.Air.Sender.LastFrame.Bytes, 10));
            Assert.AreEqual("C0020101020314560A4C1A", Check.Hex(bench.Air.Receiver.LastFrame.Bytes, Frame.AckBytes));
        }

        [TestMethod]
        public void AFullQueueRefusesAndIdsWrapAround()
        {
            Bench bench = new Bench("sx1262").Start();
            bench.StartSender(null, Bench.SenderLink(seed: 0xFFFFFE));
            string ids = string.Empty;
            string notices = string.Empty;
            bench.Sender.PacketDone = (id, acknowledged) => notices += id.ToString() + " ";
            for (byte packet = 0; packet < 5; packet++)
            {
                ids += bench.Sender.TryEnqueue(new[] { packet }, packet == 2 ? 0 : 1, out int id) ? id.ToString() + " " : string.Empty;
            }

            while (bench.Slot() != SlotResult.Idle)
            {
                Assert.AreEqual(1, bench.Sender.Counters.Refused);
            }

            Assert.AreEqual("16777214 16777215 0 1 ", ids);
            Assert.AreEqual(ids, notices);
            Assert.AreEqual("00 01  03 ", bench.Delivered);
            Check.Refuses(() => bench.Sender.TryEnqueue(new byte[40], 33, out _), "MaxPayloadBytes");
        }

        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void ASensedTableWaitsOutNoiseUntilItsLastAttempt(string chip)
        {
            Bench bench = new Bench(chip) { NoiseDbm = -94, PathLossDb = 98 }.Start(Tables.Sensed());
            Assert.AreEqual("- - 20 ", bench.Send(1));

            bench.NoiseDbm = -96;
            Assert.AreEqual("2 ", bench.Send(2));
            Assert.AreEqual(2, bench.Sender.Counters.WaitedSlots);
        }

        [TestMethod]
        public void TheDutyCycleDefersFramesWithoutUsingTheirAttempts()
        {
            var bench = new Bench("sx1262");
            bench.Settings.DutyCyclePermille = 2;

            // A frame of 41 ms at 0.19% is earned in 21.7 s: in the fourth slot.
            Assert.AreEqual("- - - 14 ", bench.Start().Send(1));
            Assert.AreEqual("A", bench.Notices);
            Assert.AreEqual(3, bench.Sender.Counters.DeferredSlots);
        }

        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void DamageThatTheChipMissesAndOtherNetworksReachNoApp(string chip)
        {
            Bench bench = new Bench(chip).Start();
            bench.Air.OnData = frame =>
            {
                frame.Bytes[7] ^= 0x10;
                return frame;
            };
            bench.Send(1);
            Assert.AreEqual(3, bench.Receiver.Counters.ForeignFrames);

            bench.Air.OnData = null;
            bench.StartReceiver(new LinkSettings(Bench.ReceiverAddress) { Network = 7 });
            bench.Send(2);
            bench.StartReceiver(new LinkSettings(9));
            bench.Send(3);

            Assert.AreEqual("DDD", bench.Delivered + bench.Notices);
        }

        [TestMethod]
        [DataRow(15, 0, "A")]
        [DataRow(40, 0, "D")]
        [DataRow(40, 30, "A")]
        public void ALateAckCountsIfItBeginsInTime(int lateMs, int extraWaitMs, string notice)
        {
            Bench bench = new Bench("sx1276").Start();
            LinkSettings link = Bench.SenderLink();
            link.ExtraAckWaitMs = extraWaitMs;
            bench.StartSender(null, link);
            int late = lateMs * 1000;
            bench.Air.OnAck = ack => new AirFrame(ack.Bytes, ack.Tuning, ack.Start + late, ack.HeaderEnd + late, ack.End + late);
            bench.Send(1);

            Assert.AreEqual(notice, bench.Notices);
        }

        [TestMethod]
        public void AnAckForAnEarlierPacketIsNotBelieved()
        {
            Bench bench = new Bench("sx1262").Start();
            bench.Send(1);
            byte[] stale = bench.Air.Receiver.LastFrame.Bytes;
            bench.Air.OnAck = ack => ack.With(stale);
            bench.Send(2);

            Assert.AreEqual("AD", bench.Notices);
            Assert.AreEqual(3, bench.Sender.Counters.ForeignFrames);
        }
    }
}
