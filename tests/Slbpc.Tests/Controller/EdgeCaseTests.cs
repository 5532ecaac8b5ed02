using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;
using Slbpc.Tests.Fuzzing;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Controller;

/// <summary>Rules that a closed loop is too forgiving to show, against brute force or a sum done by hand.</summary>
[TestClass]
public sealed class EdgeCaseTests
{
    [TestMethod]
    public void AResetControllerIsAsANewOne()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = trial % 2 == 0 ? RandomTable.MakeLearning(random) : RandomTable.Make(random, (Feedback)random.Next(2));
            (PolicyTable table, Scheme scheme) = (PolicyTable.Load(bytes), (Scheme)random.Next(3));
            var used = new PowerController(table, scheme, seed: 3);
            for (int slot = 0; slot < 40; slot++)
            {
                used.Choose(1, random.Next(-130, -90));
                Action outcome = random.Next(3) > 0 ? () => used.Lost() : () => used.Acknowledged(random.Next(-130, -90), snrDb: -3);
                outcome();
            }

            used.Reset(seed: 9);
            CollectionAssert.AreEqual(Saved(new PowerController(table, scheme, seed: 9)), Saved(used));
        }
    }

    [TestMethod]
    public void ALimitGivesTheFastestAndThenWeakestLevelThatReachesAsFarAsItCan()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 1500; trial++)
        {
            var table = PolicyTable.Load(RandomTable.MakeLearning(random));
            var limited = new PowerController(table);
            (int capDbm, int first) = (table.PowerDbm(random.Next(table.LevelCount)), random.Next(table.RateCount));
            int last = random.Next(first, table.RateCount);
            (first, last) = trial % 3 == 0 ? (0, table.RateCount - 1) : (first, last);
            capDbm = trial % 3 == 1 ? int.MaxValue : capDbm;
            Assert.IsTrue((trial % 3 == 0 || limited.LimitRate(first, last)) && (trial % 3 == 1 || limited.LimitPower(capDbm)));

            bool IsAllowed(int level) => table.PowerDbm(level) <= capDbm && table.RateOf(level) >= first && table.RateOf(level) <= last;
            Func<int, double> reach = new TableView(table).ReachDb;
            int rung = new PowerController(table).Choose(1);
            int[] allowed = [.. Enumerable.Range(0, table.LevelCount).Where(IsAllowed)];
            double wanted = Math.Min(reach(rung), allowed.Max(reach));
            (int Rate, int Dbm) Setting(int level) => (table.RateOf(level), table.PowerDbm(level));

            (int, int) expected = IsAllowed(rung) ? Setting(rung) : allowed.Where(level => reach(level) >= wanted).Min(Setting);
            Assert.AreEqual(expected, Setting(limited.Choose(1)));
            Assert.IsTrue(limited.Restore(Saved(limited)));
        }
    }

    /// <summary>The first frame of the any-link table goes at 14 dBm and SF7, which needs -124.5 dBm and an SNR of -7.5 dB.</summary>
    [TestMethod]
    public void TheFirstReadingOfEachKindGivesThePathGain()
    {
        Assert.AreEqual(-110 - 14, GainAfter("any-link", controller => controller.Acknowledged(-110)));
        Assert.AreEqual(-124.5 + 6.5 - 14, GainAfter("any-link", controller => controller.Acknowledged(-110, snrDb: -1)));
        Assert.AreEqual(-124.5 + 9 - 14, GainAfter("any-link", controller => controller.AcknowledgedWithMargin(9)));
        Assert.AreEqual(-110 - 10, GainAfter("ack-signal", controller => controller.Acknowledged(-110)));
    }

    [TestMethod]
    [DataRow(13, false, DisplayName = "an SNR of 5.5 dB may have saturated")]
    [DataRow(12, true, DisplayName = "one of 4.5 dB has not")]
    public void ASaturatedLinkCheckDoesNotLowerTheGain(int marginDb, bool lowers)
    {
        double gainDb = GainAfter("any-link", controller =>
        {
            controller.Acknowledged(-60);
            controller.Choose(1);
            controller.AcknowledgedWithMargin(marginDb);
        });

        Assert.AreEqual(lowers ? -1 : 0, gainDb.CompareTo(-60 - 14));
    }

    [TestMethod]
    [DataRow(new[] { 14, 11, 8, 5 }, true)]
    [DataRow(new[] { 5, 8, 11, 14 }, true)]
    [DataRow(new[] { 14, 12, 10, 8 }, false)]
    [DataRow(new[] { 8, 10, 12, 14 }, false)]
    public void AReadingIsStuckOnceItHasIgnoredThreeStepsOf3Db(int[] powersDbm, bool isStuck)
    {
        PolicyTable table = FrozenFormat2Tests.Open("any-link");
        var controller = new PowerController(table);
        controller.LimitRate(0, 0);
        foreach (int dbm in powersDbm)
        {
            Assert.IsFalse(controller.ReadingsDistrusted);
            controller.LimitPower(dbm);
            Assert.AreEqual(dbm, table.PowerDbm(controller.Choose(1)));
            controller.Acknowledged(-135);
        }

        Assert.AreEqual(isStuck, controller.ReadingsDistrusted);
    }

    [TestMethod]
    public void TheGainIsNeverPutBelowTheTablesLeast() => Assert.AreEqual(
        new TableView(FrozenFormat2Tests.Open("any-link")).Learning.LeastGainDb,
        GainAfter("any-link", controller => controller.Acknowledged(-170)));

    [TestMethod]
    [DataRow(-64, -64, 0)]
    [DataRow(64, 254, 0)]
    [DataRow(-65, -65, 2)]
    [DataRow(65, 255, 2)]
    public void AnSnrOrMarginIsIgnoredOnlyBeyondItsRange(int snrDb, int marginDb, int ignored)
    {
        var controller = new PowerController(FrozenFormat2Tests.Open("any-link"));
        controller.Choose(1);
        controller.Acknowledged(-100, snrDb);
        controller.Choose(1);
        controller.AcknowledgedWithMargin(marginDb);

        Assert.AreEqual(ignored, controller.IgnoredReadings);
    }

    [TestMethod]
    public void ASchemeThatDoesNotLearnNeverDistrustsItsReadings() =>
        Assert.IsFalse(new PowerController(FrozenFormat2Tests.Open("any-link"), Scheme.Slbpc1).ReadingsDistrusted);

    [TestMethod]
    public void AReadingForASlotThatWasWaitedOutIsIgnored()
    {
        Action<PowerController>[] reports = [sender => sender.Acknowledged(-90), sender => sender.AcknowledgedWithMargin(9)];
        foreach (Action<PowerController> report in reports)
        {
            var controller = new PowerController(FrozenFormat2Tests.Open("any-link"));
            for (int slot = 0; slot < 100 && controller.Choose(1) != PowerController.Wait; slot++)
            {
                controller.Lost();
            }

            report(controller);
            Assert.AreEqual(1, controller.IgnoredReadings);
        }
    }

    [TestMethod]
    public void AnAbstractModelsAckMayReportEachOfItsStatesAndNoOther()
    {
        PolicyTable table = Tables.TableBuilder.Build(Fuzz.Samples.Read(Fuzz.Samples.Profiles[1])).Open();
        var controller = new PowerController(table);
        int IgnoredAfter(int state)
        {
            controller.Choose(1);
            controller.Acknowledged(state);
            return controller.IgnoredReadings;
        }

        Assert.AreEqual((0, 0, 1, 2), (IgnoredAfter(0), IgnoredAfter(1), IgnoredAfter(2), IgnoredAfter(-1)));
    }

    /// <summary>The log table has 13 rungs, 4 attempts, and 3 bands with one more for having heard nothing.</summary>
    [TestMethod]
    [DataRow(0, 13, DisplayName = "rung")]
    [DataRow(1, 4, DisplayName = "retries")]
    [DataRow(4, 4, DisplayName = "band")]
    public void AStateWithASoundCheckIsRefusedIfItLeadsOutsideTheTable(int at, int count)
    {
        byte[] bytes = FrozenFormat2Tests.Bytes("log");
        var controller = new PowerController(PolicyTable.Load(bytes), Scheme.Slbpc2);
        bool Restores(int value)
        {
            byte[] state = Saved(controller);
            state[at] = (byte)value;
            uint start = BitConverter.ToUInt16(bytes, bytes.Length - 2) ^ (uint)Scheme.Slbpc2;
            return controller.Restore([.. state[..^2], .. BitConverter.GetBytes((ushort)Fuzz.Crc.Of(state.AsSpan(..^2), 0xA001, start))]);
        }

        Assert.AreEqual((true, false), (Restores(count - 1), Restores(count)));
    }

    /// <summary>Reads the estimate from the saved state, where docs/table-format.md puts it.</summary>
    private static double GainAfter(string name, Action<PowerController> report)
    {
        var controller = new PowerController(FrozenFormat2Tests.Open(name));
        controller.Choose(1);
        report(controller);
        return ((BitConverter.ToUInt16(Saved(controller), 12) & 0xFFF) / 16.0) - 256;
    }

    private static byte[] Saved(PowerController controller)
    {
        byte[] bytes = new byte[PowerController.StateBytes];
        controller.Save(bytes);
        return bytes;
    }
}
