using Slbpc.DeviceTests.Support;
using Slbpc.Link;

namespace Slbpc.DeviceTests
{
    /// <summary>Ways in which power control has failed in other projects. The cap after a reset is in <see cref="DriverTests"/>.</summary>
    [TestClass]
    public class FieldFailureTests
    {
        [TestMethod]
        [DataRow("sx1262", "ack", "2 2 8 20 ")]
        [DataRow("sx1276", "ack", "2 2 8 20 ")]
        [DataRow("sx1262", "sensed", "2 2 8 2 2 20 ")]
        public void ASuddenFadeOf30DbBringsTheStrongestLevelWithinTwoPackets(string chip, string table, string powers)
        {
            Bench bench = new Bench(chip) { PathLossDb = 103 }.Start(table == "ack" ? Tables.Ack() : Tables.Sensed());
            bench.Send(1);
            Assert.AreEqual("2 ", bench.Send(2));

            bench.PathLossDb += 30;

            Assert.AreEqual(powers, bench.Send(3) + bench.Send(4));
            Assert.AreEqual("AADA", bench.Notices);
        }

        [TestMethod]
        [DataRow("sx1262", 100, 10)]
        [DataRow("sx1276", 100, 10)]
        [DataRow("sx1262", 136, -5)]
        [DataRow("sx1276", 136, -5)]
        public void TheAckCarriesTheRssiLatchedForItsFrameAndNotTheNoise(string chip, int pathLossDb, int snrDb)
        {
            Bench bench = new Bench(chip) { PathLossDb = pathLossDb }.Start();
            bench.Send(1);

            Assert.AreEqual(14 - pathLossDb, bench.Sender.RssiDbm);
            Assert.AreEqual(snrDb, bench.Sender.SnrDb);
        }

        [TestMethod]
        public void AnRssiOfPlus68DbmIsCountedAndLowersNothing()
        {
            Bench bench = new Bench("sx1276") { PathLossDb = -60 }.Start(Tables.Ack());

            Assert.AreEqual("8 8 8 ", bench.Send(1) + bench.Send(2) + bench.Send(3));
            Assert.AreEqual(3, bench.Sender.Counters.IgnoredReadings);
        }

        [TestMethod]
        public void ATableThatDoesNotFitTheRadioIsRefusedAtStart()
        {
            Check.Refuses(() => new Bench("sx1276").Start(Tables.Ack(weakestDbm: 1)), "1 to 20 dBm, do not fit this radio's 2 to 20");
            Check.Refuses(() => new Bench("sx1276").Start(Tables.Abstract()), "no dBm");

            var capped = new Bench("sx1262");
            capped.Settings.CapDbm = 1;
            Check.Refuses(() => capped.Start(Tables.Ack()), "no level within the cap");
        }

        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void AcksGoAtTheirOwnPowerAndLosingThemNeverDeliversTwice(string chip)
        {
            Bench bench = new Bench(chip).Start(Tables.Ack());
            bench.StartReceiver(new LinkSettings(Bench.ReceiverAddress) { AckDbm = 17 });
            bench.Air.OnAck = ack => null;
            bench.Send(1);

            Assert.AreEqual("01 D", bench.Delivered + bench.Notices);
            Assert.AreEqual(2, bench.Receiver.Counters.Repeats);
            Assert.AreEqual(17, bench.Air.Receiver.LastFrame.PowerDbm);
        }

        [TestMethod]
        [DataRow(false)]
        [DataRow(true)]
        public void ARestartedSenderIsHeardEvenWithItsOldSequenceNumber(bool firstFrameLost)
        {
            Bench bench = new Bench("sx1262").Start();
            bench.Send(1);
            bench.Air.Sender.Delay(Bench.SlotMicroseconds);
            bench.StartSender(Tables.Ack(), Bench.SenderLink());
            bench.Air.OnData = frame => firstFrameLost && bench.Sender.Counters.Frames == 0 ? null : frame;
            bench.Send(2);

            Assert.AreEqual("01 02 AA", bench.Delivered + bench.Notices);
            Assert.AreEqual(firstFrameLost ? 14 : 8, bench.Receiver.PowerDbm);
        }

        [TestMethod]
        public void ARestartedReceiverDoesNotDeliverThePacketInFlightAgain()
        {
            Bench bench = new Bench("sx1276").Start();
            bench.Air.OnAck = ack => null;
            bench.Enqueue(1);
            bench.Slot();
            bench.Air.OnAck = null;
            bench.StartReceiver();
            bench.Slot();
            bench.Slot();

            // The next packet began after the restart, so even its retry is taken.
            bench.Air.OnData = frame => bench.Sender.Counters.Frames == 3 ? null : frame;
            Assert.AreEqual("14 14 ", bench.Send(2));
            Assert.AreEqual("01 02 DA", bench.Delivered + bench.Notices);
            Assert.AreEqual(2, bench.Receiver.Counters.Doubtful);
        }
    }
}
