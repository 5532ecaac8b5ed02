using Slbpc.DeviceTests.Support;
using Slbpc.Runtime;

namespace Slbpc.DeviceTests
{
    /// <summary>
    /// Recorded decisions, which desktop .NET and nanoCLR must both repeat. Each character is a slot's level, or w for a wait.
    /// The digest covers every slot of a much longer run.
    /// </summary>
    [TestClass]
    public class DecisionTests
    {
        private const int SpelledSlots = 64;
        private const int Slots = 5000;

        [TestMethod]
        [DataRow("ack", 0, "2230101201222223222100010122322222301130101011300131222222222001 625449")]
        [DataRow("ack", 1, "2222222111111111111311110003322222211131111111311110000222111111 802688")]
        [DataRow("ack", 2, "2322211111111112111310000003322211111131011111310003222211112111 441291")]
        [DataRow("ack", 3, "2112222111111100110311230003322222211231111111311110011222111111 802066")]
        [DataRow("loss step", 0, "2230101222222223222100010122322222301130101011300131222222222001 760071")]
        [DataRow("sensed", 0, "1w1w1w121w310001001w0w120w30w11w21w3213212w01103101ww30w00111000 266427")]
        [DataRow("sensed", 1, "2223333322223000000001110000033322233333332220000030000000333222 987401")]
        [DataRow("sensed", 2, "2323333322221000000001000122223322233333230000003003000002332221 916056")]
        [DataRow("sensed", 3, "2113333322223001000011230000033322233333332220000130000010333222 90705")]
        [DataRow("abstract", 0, "2222212222122112112101121222121222122121211112011121222121222111 499388")]
        [DataRow("abstract", 1, "1111111111111111111000000001111111111111111111000000000111111111 354495")]
        [DataRow("abstract", 2, "1011111111111111122000120001111111111111111120000000111111110111 480073")]
        [DataRow("abstract", 3, "1211111111111111100000000111111111111111111100000000011111111111 365956")]
        public void EveryControllerRepeatsItsRecordedDecisions(string tableName, int scheme, string expected)
        {
            PolicyTable table = Tables.Named(tableName);
            var controller = new PowerController(table, (Scheme)scheme, 0xC0FFEE11);
            string decisions = string.Empty;
            int digest = 0;
            int draw = 1;
            int backlog = 14;
            for (int slot = 0; slot < Slots; slot++)
            {
                draw = draw * 75 % 65537;
                int level = controller.Choose(backlog, table.HasDbm ? -115 + (draw % 29) : draw % 2);
                digest = ((digest * 31) + level + 2) % 1000003;
                if (slot < SpelledSlots)
                {
                    decisions += level == PowerController.Wait ? "w" : level.ToString();
                }

                bool acknowledged = level != PowerController.Wait && draw % 7 < 2 + level;
                if (acknowledged)
                {
                    controller.Acknowledged(table.PowerDbm(level) - (table.IsSensed ? 96 + (draw % 11) : 105 + (draw % 31)));
                }

                if (acknowledged || controller.Lost())
                {
                    backlog = backlog > 1 ? backlog - 1 : 14;
                }
            }

            Assert.AreEqual(expected, decisions + " " + digest.ToString());
        }
    }
}
