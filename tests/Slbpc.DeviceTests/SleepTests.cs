using Slbpc.DeviceTests.Support;
using Slbpc.Link;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests
{
    /// <summary>The node app's sleep cycle, at one reading in ten minutes unless a test says otherwise.</summary>
    [TestClass]
    public class SleepTests
    {
        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void DeepSleepChangesNothingThatIsSent(string chip)
        {
            var deep = new NodePair(chip);
            var light = new NodePair(chip) { Sleep = new SleepSettings(600000) };
            deep.Bench.PathLossDb = light.Bench.PathLossDb = 130;
            deep.RunFor(minutes: 55);
            light.RunFor(minutes: 55);

            Assert.AreEqual("100 101 102 103 104 105 ", NodePair.Values(deep.Received, "seq"));
            Assert.AreEqual(light.Printed + light.Received, deep.Printed + deep.Received);
            Assert.AreEqual(6, deep.Board.DeepSleeps);
            Assert.AreEqual(11, deep.Board.RecordWrites);
            Assert.AreEqual(0, light.Board.DeepSleeps + light.Board.RecordWrites);
            Assert.AreEqual(0, deep.Board.SleepsWithRadioOn + light.Board.SleepsWithRadioOn);
        }

        [TestMethod]
        public void AfterItsFirstPacketItIsAwakeForLittleMoreThanItsBoot()
        {
            NodePair pair = new NodePair("sx1262").RunFor(5);
            VirtualBoard board = pair.Board;
            long start = board.Chip.NowMicroseconds;
            long deepBefore = board.DeepSleepMicroseconds;
            pair.RunFor(5);
            long period = board.Chip.NowMicroseconds - start;

            Assert.IsTrue(period > 599900000 && period < 600100000);
            Assert.IsTrue(period - (board.DeepSleepMicroseconds - deepBefore) < 2000000);
        }

        /// <summary>The fault is set while the node sleeps, so one that strikes a write strikes the erasing of the record.</summary>
        [TestMethod]
        [DataRow((int)RecordFault.TornWrite, "100 200 201 ")]
        [DataRow((int)RecordFault.LostWrite, "100 200 201 ")]
        [DataRow((int)RecordFault.TornInSleep, "100 101 300 ")]
        [DataRow((int)RecordFault.StaleInSleep, "100 101 300 ")]
        [DataRow((int)RecordFault.EarlyWaking, "100 101 300 301 ")]
        public void ADoubtfulRecordMeansAColdStartWithNewNumbers(int fault, string numbers)
        {
            NodePair pair = new NodePair("sx1262").RunFor(5);
            pair.Board.NextFault = (RecordFault)fault;
            pair.RunFor(15);

            Assert.AreEqual(numbers, NodePair.Values(pair.Received, "seq"));
        }

        [TestMethod]
        public void ARecordThatCannotBeWrittenMeansLightSleep()
        {
            var pair = new NodePair("sx1262");
            pair.Board.NextFault = RecordFault.TornWrite;
            pair.RunFor(15);

            Assert.AreEqual("100 101 ", NodePair.Values(pair.Received, "seq"));
            Assert.AreEqual(1, pair.Board.DeepSleeps);
        }

        [TestMethod]
        public void ARestartCannotUseTheRecordAgain()
        {
            NodePair pair = new NodePair("sx1262").RunFor(5);
            pair.Board.Chip.Plan(ChipFault.NodeRestart, 1);
            pair.RunFor(5);

            Assert.AreEqual("100 300 ", NodePair.Values(pair.Received, "seq"));
            Check.Contains(pair.Printed, "starting cold");
        }

        [TestMethod]
        public void ARecordMadeWithoutThisTableIsNotUsed()
        {
            NodePair pair = new NodePair("sx1262").RunFor(5);
            pair.Table = null;
            pair.RunFor(5);
            pair.Table = Generated.Link.Bytes;

            Check.Contains(pair.RunFor(5).Printed, "starting cold");
        }

        [TestMethod]
        [DataRow(-60)]
        [DataRow(60)]
        public void AClockThatStopsInSleepUpsetsNeitherAgesNorTheDutyCycle(int timerErrorPermille)
        {
            // With every ACK lost, the sender wants far more air time than it may have.
            var pair = new NodePair("sx1262") { Sleep = new SleepSettings(60000) { RetryMs = 20000 } };
            pair.Board.ClockStopsInSleep = true;
            pair.Board.TimerErrorPermille = timerErrorPermille;
            long start = pair.Board.Chip.NowMicroseconds;
            long air = 0;
            pair.Bench.Air.OnAck = ack => null;
            pair.Bench.Air.OnData = frame =>
            {
                // Of the hour's 36 s, the longest frame's 9 s are kept for bursts, and the rest is earned evenly.
                air += frame.End - frame.Start;
                Assert.IsTrue(air <= (frame.Start - start) * 27 / 3600);
                return frame;
            };
            pair.RunFor(30);

            Assert.IsTrue(air > 30 * 60 * 1000000L / 200);
            Check.Contains(NodePair.Values(pair.Received, "seq"), "100 101 102 ");
        }

        [TestMethod]
        public void DeepSleepAtShortIntervalsIsRefused() =>
            Check.Refuses(() => new NodePair("sx1262") { Sleep = new SleepSettings(29000) { SleepsDeeply = true } }.RunFor(1), "flash");
    }
}
