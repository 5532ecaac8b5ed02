using Slbpc.DeviceTests.Support;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests
{
    /// <summary>A link of several rates, with the node's own table.</summary>
    [TestClass]
    public class RateTests
    {
        [TestMethod]
        public void PreamblesAreAsDocumented()
        {
            RatePlan plan = Bench.Rates(7, 12);
            string symbols = string.Empty;
            for (int rate = 0; rate < plan.Count; rate++)
            {
                symbols += plan.Data(rate).PreambleSymbols.ToString() + "/" + plan.Ack(rate).PreambleSymbols.ToString() + " ";
            }

            Assert.AreEqual("115/8 136/8 72/8 41/8 25/8 17/8 ", symbols);
            Assert.AreEqual(10000, plan.TurnaroundMicroseconds);
            Check.Refuses(() => _ = new RatePlan(new LoRaModulation[0]), "at least one");
            Check.Refuses(() => _ = new RatePlan(new[] { plan.Ack(1), plan.Ack(1) }), "twice");
        }

        /// <summary>The virtual air starts each frame at another phase of the receiver's scan.</summary>
        [TestMethod]
        [DataRow("sx1262", 7, 125000, 400)]
        [DataRow("sx1262", 7, 125000, 3000)]
        [DataRow("sx1262", 5, 500000, 1000)]
        [DataRow("sx1276", 7, 125000, 3000)]
        [DataRow("sx1276", 7, 500000, 400)]
        public void EveryFrameIsHeardAtOnceAtAnyRateWithSpiCallsAsSlowAsPlanned(string chip, int firstSf, int bandwidthHz, int callUs)
        {
            var bench = new Bench(chip).WithTcxo().WithCallsOf(callUs);
            bench.Settings.Rates = Bench.Rates(firstSf, 12, callUs, bandwidthHz);
            bench.Settings.CapDbm = 14;
            bench.StartReceiver();
            for (int slowest = firstSf; slowest <= 12; slowest++)
            {
                bench.StartSenderAt(slowest - firstSf);
                for (byte packet = 0; packet < 12; packet++)
                {
                    Assert.AreEqual("14 ", bench.Send(packet));
                    Assert.AreEqual(slowest, bench.Receiver.Modulation.SpreadingFactor);
                }
            }

            Assert.AreEqual(0, bench.Air.Sender.Rejections + bench.Air.Receiver.Rejections);
        }

        [TestMethod]
        [DataRow("sx1262", 400, "D")]
        [DataRow("sx1262", 3000, "A")]
        [DataRow("sx1276", 400, "D")]
        [DataRow("sx1276", 3000, "A")]
        public void ASenderWithSlowSpiMissesAcksUnlessThePlanAllowsForIt(string chip, int plannedUs, string notice)
        {
            var bench = new Bench(chip);
            bench.Air.Sender.CallMicroseconds = 3000;
            bench.Settings.Rates = Bench.Rates(7, 7, plannedUs);
            bench.Start().Send(1);

            Assert.AreEqual("01 " + notice, bench.Delivered + bench.Notices);
        }

        [TestMethod]
        public void FramesPassOnlyBetweenMatchingSettings()
        {
            var bench = new Bench("sx1262");
            bench.StartReceiver();
            bench.Settings.Modulation = new LoRaModulation(8);
            bench.StartSender(null, Bench.SenderLink());
            bench.Send(1);
            bench.Settings.Modulation = new LoRaModulation(7, 250000);
            bench.StartSender(null, Bench.SenderLink());
            bench.Send(2);

            Assert.AreEqual("DD", bench.Delivered + bench.Notices);
        }

        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void AFadeThatKillsTheRateInUseCostsAtMostTwoPackets(string chip)
        {
            Bench bench = Ladder(chip, pathLossDb: 115);
            Assert.AreEqual(7, bench.Receiver.Modulation.SpreadingFactor);

            bench.PathLossDb += 30;
            int before = bench.Sender.Counters.Acknowledged;
            bench.Send(1);
            bench.Send(2);
            bench.Send(3);

            Assert.IsTrue(bench.Sender.Counters.Acknowledged > before);
            Assert.IsTrue(bench.Receiver.Modulation.SpreadingFactor >= 11);
        }

        [TestMethod]
        public void AfterEitherEndRestartsOrAFalseAlarmTheNextPacketArrives()
        {
            Bench bench = Ladder("sx1262", pathLossDb: 140);
            int before = bench.Notices.Length;
            bench.StartReceiver();
            bench.Send(1);
            bench.StartSender(Generated.Link.Bytes, Bench.SenderLink(seed: 77));
            bench.Send(2);
            bench.Air.Receiver.RaisesFalseAlarm = true;
            bench.Send(3);

            Assert.AreEqual("AAA", bench.Notices.Substring(before));
        }

        /// <summary>The retry follows at once and lasts ten times as long, so its age must cover its own air time.</summary>
        [TestMethod]
        public void ASlowRetryOfAFastFrameIsNotDeliveredTwice()
        {
            Bench bench = Ladder("sx1262", pathLossDb: 120);
            int before = bench.Receiver.Counters.Delivered;
            long firstEnd = 0;
            long longest = 0;
            bench.Air.OnAck = ack => null;
            bench.Air.OnData = frame =>
            {
                int ageCode = frame.Bytes[0] & 0x1F;
                firstEnd = ageCode == 0 ? frame.End : firstEnd;
                longest = frame.End - frame.Start > longest ? frame.End - frame.Start : longest;
                Assert.IsTrue(frame.End - firstEnd <= 1000L << ageCode);
                return frame;
            };
            for (byte packet = 0; packet < 4; packet++)
            {
                bench.Enqueue(packet);
                while (bench.Sender.Backlog > 0)
                {
                    bench.Sender.RunSlot();
                }
            }

            Assert.IsTrue(longest > 1000000);
            Assert.AreEqual(before + 4, bench.Receiver.Counters.Delivered);
        }

        [TestMethod]
        public void SeveralSendersEachUseTheirOwnRate()
        {
            var bench = new Bench("sx1276");
            bench.Settings.Rates = Bench.Rates(7, 12);
            bench.StartReceiver();
            string heard = string.Empty;
            for (int turn = 0; turn < 4; turn++)
            {
                bench.StartSenderAt(turn % 2 * 5, (byte)(10 + (turn % 2)));
                bench.Send(1);
                heard += bench.Receiver.Source.ToString() + "@" + bench.Receiver.Modulation.SpreadingFactor.ToString() + " ";
            }

            Assert.AreEqual("10@7 11@12 10@7 11@12 ", heard);
        }

        /// <summary>Version 0.1 sends and expects 8 symbols of preamble, and an ACK 10 ms after the frame is found.</summary>
        [TestMethod]
        public void AtOneRateATableOfSeveralKeepsToItAndToTheFirstVersionsTiming()
        {
            var bench = new Bench("sx1262") { PathLossDb = 141 };
            bench.Settings.Modulation = new LoRaModulation(9);
            bench.Start(Generated.Link.Bytes).Send(1);
            AirFrame frame = bench.Air.Sender.LastFrame;
            long turnaround = bench.Air.Receiver.LastFrame.Start - frame.End;

            Assert.AreEqual("01 A", bench.Delivered + bench.Notices);
            Assert.AreEqual(144384, (int)(frame.End - frame.Start));
            Assert.IsTrue(turnaround >= 10000 && turnaround < 12000);
            bench.Settings.Modulation = new LoRaModulation(9, 250000);
            Check.Refuses(() => bench.Start(Generated.Link.Bytes), "none of the link's rates");
        }

        [TestMethod]
        public void TheSx1276RefusesTheShortestSpreadingFactors() =>
            Check.Refuses(() => _ = new Sx1276(new VirtualSx1276(), new RadioSettings(868100000) { Rates = Bench.Rates(6, 9) }), "SX1262");

        /// <summary>Both ends, after enough packets for the controller to have settled.</summary>
        private static Bench Ladder(string chip, int pathLossDb)
        {
            var bench = new Bench(chip) { PathLossDb = pathLossDb };
            bench.Settings.Rates = Bench.Rates(7, 12);
            bench.Settings.CapDbm = 14;
            bench.Start(Generated.Link.Bytes);
            for (byte packet = 0; packet < 20; packet++)
            {
                bench.Send(packet);
            }

            return bench;
        }
    }
}
