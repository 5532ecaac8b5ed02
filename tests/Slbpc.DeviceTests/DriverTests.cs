using Slbpc.DeviceTests.Support;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class DriverTests
    {
        /// <summary>The last row is a reference value from RadioLib's tests; the others follow from Semtech's formula.</summary>
        [TestMethod]
        [DataRow(5, 5, 16, 15936)]
        [DataRow(7, 5, 16, 51456)]
        [DataRow(9, 5, 16, 164864)]
        [DataRow(12, 5, 16, 1318912)]
        [DataRow(12, 7, 24, 1810432)]
        public void AirTimeMatchesKnownValues(int spreadingFactor, int codingRate, int bytes, int microseconds) =>
            Assert.AreEqual(microseconds, new LoRaModulation(spreadingFactor, 125000, codingRate).AirTimeMicroseconds(bytes));

        [TestMethod]
        [DataRow("sx1262", -9, 22)]
        [DataRow("sx1276", 2, 20)]
        public void EveryLevelReachesTheAntennaAndNoneBeyond(string chip, int minDbm, int maxDbm)
        {
            var bench = new Bench(chip);
            bench.Settings.CapDbm = 30;
            LoRaRadio radio = bench.StartRadio(bench.Air.Sender);
            for (int dbm = minDbm - 2; dbm <= maxDbm + 2; dbm++)
            {
                bench.Air.Sender.Delay(Bench.SlotMicroseconds);
                Assert.IsTrue(radio.Transmit(new byte[4], 4, dbm));
                radio.Sleep();

                Assert.AreEqual(dbm < minDbm ? minDbm : dbm > maxDbm ? maxDbm : dbm, bench.Air.Sender.LastFrame.PowerDbm);
                Assert.AreEqual(140, bench.Air.Sender.LastFrame.CurrentLimitMa);
            }

            Assert.AreEqual(0, bench.Air.Sender.Rejections);
        }

        [TestMethod]
        [DataRow(7, 500000, 5, 915000000)]
        [DataRow(9, 62500, 8, 433175000)]
        [DataRow(12, 125000, 6, 868100000)]
        [DataRow(11, 250000, 7, 470300000)]
        public void TheTwoChipsHearEachOtherAtAnyModulation(int spreadingFactor, int bandwidthHz, int codingRate, int frequencyHz)
        {
            var modulation = new LoRaModulation(spreadingFactor, bandwidthHz, codingRate, 300);
            var settings = new RadioSettings(frequencyHz) { Modulation = modulation, DutyCyclePermille = 1000 };
            var bench = new Bench("sx1262", "sx1276") { Settings = settings };

            Assert.AreEqual("14 ", bench.Start().Send(0x5A));

            AirFrame frame = bench.Air.Sender.LastFrame;
            Assert.AreEqual("5A A", bench.Delivered + bench.Notices);
            Assert.AreEqual(modulation.AirTimeMicroseconds(10), (int)(frame.End - frame.Start));
            Assert.AreEqual(frequencyHz / 1000, (int)bench.Air.Sender.Modem.Kilohertz);
            Assert.AreEqual(-86, bench.Sender.RssiDbm);
            Assert.AreEqual(0, bench.Air.Sender.Rejections + bench.Air.Receiver.Rejections);
        }

        [TestMethod]
        [DataRow(125000, 4, 3, 0x43)]
        [DataRow(500000, 0, 2, 0xC3)]
        public void TheErrataAreApplied(int bandwidthHz, int txModulation, int highBandwidth, int detectOptimize)
        {
            var bench = new Bench("sx1262", "sx1276");
            bench.Settings.Modulation = new LoRaModulation(7, bandwidthHz);
            bench.Start().SenderRadio.Transmit(new byte[1], 1, 0);
            var sx1262 = (VirtualSx1262)bench.Air.Sender;
            var sx1276 = (VirtualSx1276)bench.Air.Receiver;

            Assert.AreEqual(txModulation, sx1262.Register(VirtualSx1262.TxModulationRegister) & 4);
            Assert.AreEqual(0xDE, sx1262.Register(VirtualSx1262.TxClampRegister));
            Assert.AreEqual(4, sx1262.Register(0x0736) & 4);
            Assert.AreEqual(highBandwidth, sx1276.Register(0x36));
            Assert.AreEqual(detectOptimize, sx1276.Register(0x31));
        }

        [TestMethod]
        public void TheSx1262KeepsItsBoostedGainThroughSleep()
        {
            var bench = new Bench("sx1262");
            Assert.AreEqual(3, bench.Air.Sender.DeafnessDb);

            bench.Start().Send(1);

            Assert.IsTrue(bench.Air.Sender.IsAsleep);
            Assert.AreEqual(0x96, ((VirtualSx1262)bench.Air.Sender).Register(0x08AC));
        }

        [TestMethod]
        public void ATcxoModuleWorksOnlyWithItsVoltageAndSaysSo()
        {
            var bench = new Bench("sx1262");
            ((VirtualSx1262)bench.Air.Sender).HasTcxo = true;
            ((VirtualSx1262)bench.Air.Receiver).HasTcxo = true;
            Check.Refuses(() => bench.Start(), "TCXO");

            bench.Settings.TcxoMillivolts = 1800;
            bench.Start().Send(1);

            Assert.AreEqual("A", bench.Notices);
            Assert.IsTrue(((VirtualSx1262)bench.Air.Sender).Dio2DrivesSwitch);
        }

        [TestMethod]
        public void AWrongOrStuckChipIsNamedAtStart()
        {
            var settings = new RadioSettings(868100000);
            var stuck = new VirtualSx1262();
            stuck.Plan(ChipFault.LongHang, 0);

            Check.Refuses(() => new Sx1276(new VirtualSx1276 { Version = 0x22 }, settings).Start(), "should be 0x12, and is 0x22");
            Check.Refuses(() => new Sx1262(new VirtualSx1276(), settings).Start(), "No SX1262");
            Check.Refuses(() => new Sx1276(new VirtualSx1262(), settings).Start(), "No working SX1276");
            stuck.Transfer(new byte[2], 2);
            Check.Refuses(() => new Sx1262(stuck, settings).Start(), "BUSY");
        }

        [TestMethod]
        public void TheVirtualChipsRejectWhatTheRealOnesWould()
        {
            var sx1262 = new VirtualSx1262();
            sx1262.Transfer(new byte[] { 0x89, 0x7F }, 2);
            sx1262.Transfer(new byte[] { 0x8A, 1 }, 2);
            var sx1276 = new VirtualSx1276();
            new Sx1276(sx1276, new RadioSettings(868100000)).Start();
            sx1276.Transfer(new byte[] { 0x80, 1 }, 2);

            Check.Contains(sx1262.LastRejection, "BUSY");
            Check.Contains(sx1276.LastRejection, "FIFO");
        }

        /// <summary>Each fault strikes before each SPI transaction of a slot in turn.</summary>
        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void TheCapWithItsGainHoldsThroughEveryFaultAndTheLinkRecovers(string chip)
        {
            var bench = new Bench(chip) { PathLossDb = 133 };
            bench.Settings.CapDbm = 16;
            bench.Settings.GainDb = 6;
            bench.Start();
            bench.Air.OnData = frame =>
            {
                Assert.AreEqual(10, frame.PowerDbm);
                return frame;
            };
            for (int transfer = 0; transfer < 4 * 30; transfer++)
            {
                bench.Air.Sender.Plan((ChipFault)(1 + (transfer % 4)), transfer / 4);
                bench.Send(1);
                bench.Send(2);
                bench.Send(3);
            }

            Assert.AreEqual(360, bench.Receiver.Counters.Delivered);
            Assert.AreEqual(360, bench.Sender.Counters.Acknowledged);
            Assert.IsTrue(bench.SenderRadio.Faults >= 120);
        }
    }
}
