using Slbpc.Runtime;

namespace Slbpc.Tests.Controller;

[TestClass]
public sealed class LimitTests
{
    [TestMethod]
    [DataRow(Scheme.Dp)]
    [DataRow(Scheme.Slbpc1)]
    [DataRow(Scheme.Slbpc2)]
    [DataRow(Scheme.Slbpc2Reversed)]
    public void EveryLimitHoldsAtEveryDistanceAndThroughOutages(Scheme scheme)
    {
        var random = new Random(1);
        var loop = new ClosedLoop(AnyLink.Table(), Told.RssiAndSnr, scheme);
        for (int trial = 0; trial < 300; trial++)
        {
            (int maxDbm, int first) = (random.Next(-9, 15), random.Next(6));
            int last = random.Next(first, 6);
            Assert.IsTrue(loop.Controller.LimitPower(maxDbm) && loop.Controller.LimitRate(first, last));
            loop.PathLossDb = random.Next(100, 165);

            foreach (int level in loop.Send(20).Levels.Where(level => level != PowerController.Wait))
            {
                Assert.IsLessThanOrEqualTo(maxDbm, loop.Table.PowerDbm(level));
                Assert.IsInRange(7 + first, 7 + last, loop.Table.SpreadingFactor(level));
            }
        }
    }

    /// <summary>The ladder has SF8 and slower only from 12 dBm up.</summary>
    [TestMethod]
    public void UnderALowCapAFarLinkStillGetsTheSlowRates()
    {
        ClosedLoop loop = ClosedLoop.Settled(Told.RssiAndSnr, loop =>
        {
            loop.Controller.LimitPower(2);
            loop.PathLossDb = ClosedLoop.EdgeDb + 7;
        });

        Assert.IsGreaterThanOrEqualTo(0.99, loop.Send(1000).Delivery);
    }

    [TestMethod]
    public void AtOneSlowRateThePowerStillFollowsTheLink()
    {
        // At SF10 this link needs 0 dBm.
        ClosedLoop loop = ClosedLoop.Settled(Told.RssiAndSnr, loop =>
        {
            int rate = loop.Table.FindRate(10, 125_000);
            loop.Controller.LimitRate(rate, rate);
            loop.PathLossDb = ClosedLoop.EdgeDb + 7.5;
        });
        Spell spell = loop.Send(1000);

        Assert.IsGreaterThanOrEqualTo(0.99, spell.Delivery);
        Assert.IsInRange(0, 6, spell.Levels.Average(loop.Table.PowerDbm));
    }

    [TestMethod]
    public void ALimitThatLeavesNoLevelIsRefusedAndChangesNothing()
    {
        PolicyTable table = AnyLink.Table().Open();
        var controller = new PowerController(table);
        int level = controller.Choose(1);

        Assert.IsFalse(controller.LimitPower(-10));
        Assert.IsFalse(controller.LimitRate(-1, 2) || controller.LimitRate(3, 2) || controller.LimitRate(0, 6));
        Assert.AreEqual(level, controller.Choose(1));
        Assert.AreEqual(-1, table.FindRate(7, 250_000));
    }
}
