using Slbpc.DeviceTests.Support;
using Slbpc.Runtime;

namespace Slbpc.DeviceTests
{
    /// <summary>A format 2 table, on desktop .NET and on nanoCLR, whose integer arithmetic differs in places.</summary>
    [TestClass]
    public class LearningTests
    {
        [TestMethod]
        [DataRow(0, 2, 7)]
        [DataRow(3, 14, 9)]
        [DataRow(4, 14, 12)]
        [DataRow(9, 8, 9)]
        [DataRow(11, 2, 12)]
        public void EachLevelHasItsPowerAndRate(int level, int dbm, int spreadingFactor)
        {
            PolicyTable table = Tables.Named("learning");

            Assert.AreEqual(dbm, table.PowerDbm(level));
            Assert.AreEqual(spreadingFactor, table.SpreadingFactor(level));
            Assert.AreEqual(125000, table.BandwidthHz(level));
            Assert.AreEqual(table.RateOf(level), table.FindRate(spreadingFactor, 125000));
        }

        /// <summary>The first frame goes at 14 dBm. The spread starts in its upper class, where the middle band starts at 8 dBm.</summary>
        [TestMethod]
        [DataRow(-100, 0)]
        [DataRow(-107, 1)]
        [DataRow(-108, 2)]
        [DataRow(-120, 2)]
        [DataRow(-121, 3)]
        public void TheFirstReadingFindsTheBandAndThePowerRisesWithinIt(int rssiDbm, int level)
        {
            var controller = new PowerController(Tables.Named("learning"));
            Assert.AreEqual(2, controller.Choose(1));
            controller.Acknowledged(rssiDbm);

            Assert.AreEqual(level, controller.Choose(1));
        }

        /// <summary>Each digest is what the C controller gives for the same calls.</summary>
        [TestMethod]
        [DataRow(0, 632690)]
        [DataRow(2, 701511)]
        public void EveryKindOfFeedbackAcrossDeepSleepsGivesTheRecordedDecisions(int scheme, int expected)
        {
            PolicyTable table = Tables.Named("learning");
            var controller = new PowerController(table, (Scheme)scheme, 0xC0FFEE11);
            var kept = new byte[PowerController.StateBytes];
            int digest = 0;
            for (int slot = 0, draw = 1; slot < 5000; slot++)
            {
                draw = draw * 75 % 65537;
                int level = controller.Choose(1);
                digest = ((digest * 31) + level + 2) % 1000003;
                Report(controller, slot / 100 % 7, level == PowerController.Wait ? 0 : draw);
                if (slot % 37 == 0)
                {
                    controller.Save(kept);
                    controller = new PowerController(table, (Scheme)scheme);
                    Assert.IsTrue(controller.Restore(kept));
                }
            }

            Assert.AreEqual(expected, digest);
        }

        private static void Report(PowerController controller, int spell, int draw)
        {
            if (draw % 5 < 2 || spell == 6)
            {
                controller.Lost();
            }
            else if (spell == 0 || spell == 5)
            {
                controller.Acknowledged(spell == 5 ? -80 : -100 - (draw % 23));
            }
            else if (spell == 1 || spell == 2)
            {
                controller.Acknowledged(-105 - (draw % 13), (draw % 19) - (6 * spell));
            }
            else if (spell == 3)
            {
                controller.AcknowledgedWithMargin(draw % 17);
            }
            else
            {
                controller.Delivered();
            }
        }
    }
}
