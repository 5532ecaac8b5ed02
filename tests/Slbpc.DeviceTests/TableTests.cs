using System;
using Slbpc.DeviceTests.Support;
using Slbpc.Runtime;

namespace Slbpc.DeviceTests
{
    [TestClass]
    public class TableTests
    {
        [TestMethod]
        [DataRow(1, 0)]
        [DataRow(4, 0)]
        [DataRow(5, 1)]
        [DataRow(299, 1)]
        [DataRow(300, 2)]
        [DataRow(100000, 2)]
        public void LevelsChangeAtTheirChangePoints(int backlog, int level)
        {
            PolicyTable table = Tables.Named("ack");
            var controller = new PowerController(table);
            controller.Choose(1);
            controller.Acknowledged(-90);
            controller.Choose(1);
            controller.Lost();

            Assert.AreEqual(level, table.LevelAt(backlog, 2, 1));
            Assert.AreEqual(level, controller.Choose(backlog));
        }

        [TestMethod]
        public void NegativePowersKeepTheirSign() => Assert.AreEqual(-4, PolicyTable.Load(Tables.Ack(-9)).PowerDbm(0) / 2);

        [TestMethod]
        public void EveryDamagedByteAndEveryCutIsRefused()
        {
            byte[] sound = Tables.Ack();
            for (int at = 0; at < sound.Length; at++)
            {
                byte[] damaged = Tables.Ack();
                damaged[at] ^= (byte)(1 << (at & 7));
                var cut = new byte[at];
                Array.Copy(sound, cut, at);

                Assert.IsTrue(PolicyTable.TryLoad(damaged, out PolicyTable table) != TableError.None && table == null);
                Assert.IsTrue(PolicyTable.TryLoad(cut, out table) == TableError.Truncated && table == null);
            }
        }

        [TestMethod]
        public void ANewerTableIsRefusedAsSuch()
        {
            byte[] table = Tables.Ack();
            table[4] = 3;

            Check.Refuses(() => PolicyTable.Load(Tables.Resealed(table)), "newer");
        }

        [TestMethod]
        public void ALevelThatDoesNotExistIsRefusedDespiteASoundChecksum()
        {
            byte[] table = Tables.Ack();
            table[22] = 4;

            Assert.IsTrue(PolicyTable.TryLoad(Tables.Resealed(table), out _) == TableError.Malformed);
        }
    }
}
