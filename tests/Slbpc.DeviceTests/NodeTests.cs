using Slbpc.DeviceTests.Support;
using Slbpc.Node;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class NodeTests
    {
        [TestMethod]
        [DataRow("sx1262")]
        [DataRow("sx1276")]
        public void BothEndsPrintEachPacketAsALine(string chip)
        {
            NodePair pair = new NodePair(chip) { Role = NodeRole.Survey }.RunFor(minutes: 5);

            Assert.AreEqual("seq=1 tx_dbm=14 sf=12 bw_khz=125 rssi=-86 snr=10 acked=1|", pair.Printed);
            Assert.AreEqual("sender=2 seq=100 tx_dbm=14 sf=12 bw_khz=125 rssi=-86 snr=10 payload=01000000000000|", pair.Received);
            Assert.AreEqual(868100, (int)pair.Board.Chip.Modem.Kilohertz);
        }

        [TestMethod]
        public void ASurveySendsEachPacketOnce()
        {
            var pair = new NodePair("sx1276") { Role = NodeRole.Survey };
            pair.Bench.PathLossDb = 160;

            Assert.AreEqual("seq=1 tx_dbm=14 sf=12 bw_khz=125 acked=0|seq=2 tx_dbm=14 sf=12 bw_khz=125 acked=0|", pair.RunFor(9).Printed);
        }

        [TestMethod]
        public void ADamagedOrUnfitTableLeavesItSendingAtTheCapAndSayingWhy()
        {
            byte[] damaged = Tables.Ack();
            damaged[20] ^= 1;
            string afterDamage = new NodePair("sx1262") { Table = damaged }.RunFor(5).Printed;
            string afterMisfit = new NodePair("sx1276") { Table = Tables.Ack(-9) }.RunFor(5).Printed;

            Check.Contains(afterDamage, "# The table is damaged. Sending at a fixed 14 dBm.|seq=1 tx_dbm=14 sf=12");
            Check.Contains(afterMisfit, "do not fit this radio's 2 to 20 dBm. Sending at a fixed 14 dBm.");
        }

        [TestMethod]
        public void ANodeWhoseRadioIsSlowToAppearSaysSoAndTriesAgain()
        {
            var pair = new NodePair("sx1276");
            pair.Board.Chip.Plan(ChipFault.LongHang, 0);
            pair.RunFor(5);

            Check.Contains(pair.Printed, "# No working SX1276 answers");
            Check.Contains(pair.Printed, "acked=1");
        }

        [TestMethod]
        public void ABoardWithATcxoSwitchesTheSx1276ToIt()
        {
            NodePair pair = new NodePair("sx1276").RunFor(1);

            Assert.AreEqual(0x10, ((VirtualSx1276)pair.Board.Chip).Register(0x4B) & 0x10);
        }
    }
}
