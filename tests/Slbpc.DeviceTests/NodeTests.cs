using Slbpc.DeviceTests.Support;
using Slbpc.Link;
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
        public void TwoNodesExchangeReadingsAndTheSenderPrintsItsLog(string chip) => Assert.AreEqual(
            LinkLog.Header + "|# from 2: 01000000000000, sent at 8 dBm, heard at -92 dBm|1,8,-92,10,1"
                + "|# from 2: 02000000000000, sent at 2 dBm, heard at -98 dBm|2,2,-98,10,1|",
            Run(new Bench(chip), NodeRole.Sender, Tables.Ack(), slots: 6));

        [TestMethod]
        public void ASurveySendsOnceInEverySlotAtTheCap() => Assert.AreEqual(
            LinkLog.Header + "|1,14,,,0|2,14,,,0|",
            Run(new Bench("sx1276") { PathLossDb = 150 }, NodeRole.Survey, null, slots: 3));

        [TestMethod]
        public void ADamagedOrUnfitTableLeavesItSendingAtTheSafePowerAndSayingWhy()
        {
            byte[] damaged = Tables.Ack();
            damaged[20] ^= 1;
            string afterDamage = Run(new Bench("sx1262"), NodeRole.Sender, damaged, slots: 2);

            Check.Contains(afterDamage, "# The table is damaged. Sending at a fixed 11 dBm.");
            Check.Contains(afterDamage, "|1,11,-89,10,1|");
            Check.Contains(Run(new Bench("sx1276"), NodeRole.Sender, Tables.Ack(-9), slots: 2), "do not fit this radio's 2 to 20 dBm. Sending at a fixed 11 dBm.");
        }

        [TestMethod]
        public void ANodeWhoseRadioIsSlowToAppearSaysSoAndTriesAgain()
        {
            var bench = new Bench("sx1276");
            bench.Air.Sender.Plan(ChipFault.LongHang, 0);
            string output = Run(bench, NodeRole.Sender, Tables.Ack(), slots: 3);

            Check.Contains(output, "# No working SX1276 answers");
            Check.Contains(output, "|1,8,-92,10,1|");
        }

        /// <summary>What both nodes print, with | after each line.</summary>
        private static string Run(Bench bench, NodeRole role, byte[] table, int slots)
        {
            string output = string.Empty;
            Board board = bench.Air.Sender is VirtualSx1262 ? Board.HeltecV3 : Board.LilyGoT3;
            if (board.HasSx1262)
            {
                ((VirtualSx1262)bench.Air.Sender).HasTcxo = true;
                ((VirtualSx1262)bench.Air.Receiver).HasTcxo = true;
            }

            void Print(string line) => output += line + "|";
            var receiver = new NodeApp(new NodeSettings { Board = board, Role = NodeRole.Receiver }, bench.Air.Receiver, null, 0, Print);
            var sender = new NodeApp(new NodeSettings { Board = board, Role = role, SafeDbm = 11 }, bench.Air.Sender, table, 99, Print);
            bench.Air.PollReceiver = receiver.Step;
            receiver.Step();
            for (int slot = 0; slot < slots; slot++)
            {
                sender.Step();
            }

            return output;
        }
    }
}
