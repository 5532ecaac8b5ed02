using System;
using Slbpc.DeviceTests.Support;
using Slbpc.Runtime;
using Slbpc.Tuning;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class TuningTests
    {
        /// <summary>
        /// With s = 1 - exp(-p / 2), K = 4 and Cd = 10, no level nets less than 4 - 3.93, so the stake is 10.07 + 3b and
        /// gamma = 2 ln(stake / 8). That passes 1.5 after b = 2, and 3 after b = 8.
        /// </summary>
        [TestMethod]
        [DataRow(1, "122222222222")]
        [DataRow(4, "001111112222")]
        public void ADearerPowerLowersTheStartLevelAndLeavesTheDpAlone(int powerWeight, string startLevels)
        {
            PolicyTable before = Tables.Named("abstract");
            var rules = new SlbpcRules(new double[] { 1, 2, 4 }, powerWeight, SuccessCurve.Exponential(2), new double[] { 1, 3 }, 10);

            PolicyTable after = PolicyTable.Load(TableTuner.Retune(before, rules, backlog => 3.0 * backlog));

            string levels = string.Empty;
            for (int backlog = 1; backlog <= 12; backlog++)
            {
                levels += new PowerController(after, Scheme.Slbpc1).Choose(backlog).ToString();
                Assert.AreEqual(before.LevelAt(backlog, 2, 1), after.LevelAt(backlog, 2, 1));
            }

            Assert.AreEqual(startLevels, levels);
        }

        [TestMethod]
        public void TheCurvesGiveTheirClosedFormValues()
        {
            Assert.IsTrue(Math.Abs(SuccessCurve.Ratio().BestPower(stake: 18, powerWeight: 1, interference: 2) - 4) < 1e-5);
            Assert.IsTrue(Math.Abs(SuccessCurve.Sigmoid(2, 0, 8).Probability(1, 1) - 0.570908) < 1e-5);
        }

        [TestMethod]
        public void RulesForAnotherTableAreRefused()
        {
            var rules = new SlbpcRules(new double[] { 1, 2 }, 1, SuccessCurve.Ratio(), new double[] { 1, 3 }, 10);

            Check.Refuses(() => TableTuner.Retune(Tables.Named("abstract"), rules, backlog => backlog), "levels and states");
        }
    }
}
