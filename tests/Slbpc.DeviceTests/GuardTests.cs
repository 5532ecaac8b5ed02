using Slbpc.DeviceTests.Support;
using Slbpc.Runtime;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class GuardTests
    {
        [TestMethod]
        [DataRow(68)]
        [DataRow(0)]
        [DataRow(-171)]
        [DataRow(int.MaxValue)]
        [DataRow(int.MinValue)]
        public void AnImpossibleRssiIsCountedAndNeverLowersThePower(int rssiDbm)
        {
            var controller = new PowerController(Tables.Named("ack"));
            controller.Choose(1);
            controller.Acknowledged(-120);
            for (int packet = 0; packet < 5; packet++)
            {
                Assert.AreEqual(1, controller.Choose(1));
                controller.Acknowledged(rssiDbm);
            }

            Assert.AreEqual(5, controller.IgnoredReadings);
        }

        [TestMethod]
        public void AnImpossibleNoiseReadingKeepsTheLastState()
        {
            var controller = new PowerController(Tables.Named("sensed"));

            Assert.AreEqual(PowerController.Wait, controller.Choose(1, -80));
            Assert.AreEqual(PowerController.Wait, controller.Choose(1, -200));
            Assert.AreEqual(0, controller.Choose(1, -110));
            Assert.AreEqual(1, controller.IgnoredReadings);
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        [DataRow(2)]
        [DataRow(3)]
        public void TheLimitHoldsForEverySchemeThroughFadesAndResets(int scheme)
        {
            var controller = new PowerController(Tables.Named("ack"), (Scheme)scheme);
            controller.Choose(20);
            Assert.IsFalse(controller.LimitPower(1));
            Assert.IsTrue(controller.LimitPower(13));
            int strongest = 0;
            for (int slot = 0; slot < 200; slot++)
            {
                int level = controller.Choose(20);
                strongest = level > strongest ? level : strongest;
                controller.Lost();
                if (slot % 50 == 0)
                {
                    controller.Reset();
                }
            }

            Assert.AreEqual(1, strongest);
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        [DataRow(2)]
        [DataRow(3)]
        public void ADropBringsTheStrongestLevelUntilAnAck(int scheme)
        {
            var controller = new PowerController(Tables.Named("ack"), (Scheme)scheme);
            for (int attempt = 1; attempt <= 3; attempt++)
            {
                controller.Choose(1);
                Assert.AreEqual(attempt == 3, controller.Lost());
            }

            Assert.AreEqual(3, controller.Choose(1));
            controller.Acknowledged(-80);
            Assert.AreEqual(0, controller.Choose(1));
        }

        [TestMethod]
        [DataRow(true)]
        [DataRow(false)]
        public void AnAckWithNoUsableReadingEndsTheFadeGuardToo(bool isBare)
        {
            var controller = new PowerController(Tables.Named("ack"));
            do
            {
                controller.Choose(1);
            }
            while (!controller.Lost());
            Assert.AreEqual(3, controller.Choose(1));

            if (isBare)
            {
                controller.Delivered();
            }
            else
            {
                controller.Acknowledged(0);
            }

            Assert.AreEqual(1, controller.Choose(1));
        }

        [TestMethod]
        public void ASensedTableMakesUpForAWeakerPath()
        {
            var controller = new PowerController(Tables.Named("sensed"));
            Assert.AreEqual(0, controller.Choose(1, -110));

            // 10 dB weaker than the table expects: 2 dBm becomes at least 12.
            controller.Acknowledged(2 - 110);
            Assert.AreEqual(2, controller.Choose(1, -110));
            controller.Acknowledged(14 - 100);
            Assert.AreEqual(0, controller.Choose(1, -110));
        }
    }
}
