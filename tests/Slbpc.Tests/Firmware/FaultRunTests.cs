using System.Globalization;
using Slbpc.Cli.Hardware;
using Slbpc.VirtualRadio;

namespace Slbpc.Tests.Firmware;

/// <summary>Long runs with every fault. SLBPC_FAULT_SLOTS sets their length: CI runs a tenth of the million.</summary>
[TestClass]
public class FaultRunTests(TestContext context)
{
    private static readonly int Slots =
        int.Parse(Environment.GetEnvironmentVariable("SLBPC_FAULT_SLOTS") ?? "100000", CultureInfo.InvariantCulture);

    [TestMethod]
    [DataRow("sx1262")]
    [DataRow("sx1276")]
    public void RateChangesDeepSleepsAndTornRecordsBreakNoGuarantee(string chip)
    {
        // Readings come too often for the duty cycle on the weaker links, so that it binds.
        LinkPlan plan = Links.Plan(Links.Node(("\"sx1262\"", $"\"{chip}\""), ("interval_s = 600", "interval_s = 150")));

        RunReport report = RunWithFaults(plan with { Packets = Slots * 2 / 3 }, faultKinds: 19);

        Assert.IsGreaterThan(report.Sent / 4, report.DeepSleeps);
        Assert.HasCount(6, report.FramesByRate);
        Assert.IsGreaterThan(0, report.DeferredSlots);
    }

    [TestMethod]
    [DataRow("sx1262")]
    [DataRow("sx1276")]
    public void NorDoSlotsTooShortForTheDutyCycleAtOneRate(string chip)
    {
        LinkPlan plan = Links.Plan(Links.Example(chip)) with { Packets = Slots * 3 / 4, SlotMs = 5000 };

        RunReport report = RunWithFaults(plan, faultKinds: 13);

        Assert.IsGreaterThan(0.98, (double)report.Delivered / (report.Delivered + report.Dropped));
        Assert.IsGreaterThan(0.009, report.PeakDutyCycle.Value);
        Assert.IsLessThan(1000, report.LongestCallMs.Value);
    }

    private RunReport RunWithFaults(LinkPlan plan, int faultKinds)
    {
        // The table reaches above the cap.
        plan.Settings.CapDbm = 16;
        plan.Settings.GainDb = 3;
        plan.Settings.TcxoMillivolts = 1800;

        RunReport report = VirtualRun.Run(plan, withFaults: true);

        context.WriteLine(RunOutput.ToJson(report, plan, "virtual").ToString());
        Assert.IsGreaterThan(Slots, report.Slots);
        Assert.HasCount(faultKinds, report.Injected.Where(fault => fault.Value > Slots / 1000));
        Assert.AreEqual(report.Sent, report.Delivered + report.Dropped + report.Abandoned);
        Assert.AreEqual((0, 0, 0, 0), (report.WrongNotices, report.Duplicates.Value, report.Altered.Value, report.Rejections.Value));
        Assert.IsLessThan(report.Injected["receiverNodeRestart"], report.AcknowledgedButLost.Value);
        Assert.AreEqual((13, 13), (report.MaxDbm.Value, report.MaxAckDbm.Value));
        Assert.IsLessThanOrEqualTo(0.01, report.PeakDutyCycle.Value);
        Assert.IsGreaterThan(0.9, (double)report.Delivered / (report.Delivered + report.Dropped));
        return report;
    }
}
