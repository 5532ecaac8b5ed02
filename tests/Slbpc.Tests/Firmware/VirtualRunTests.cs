using Slbpc.Cli.Hardware;
using Slbpc.Emulator;
using Slbpc.Tables;
using Slbpc.VirtualRadio;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class VirtualRunTests(TestContext context)
{
    [TestMethod]
    [DataRow("sx1262")]
    [DataRow("sx1276")]
    public void AMillionSlotsWithEveryFaultBreakNoGuarantee(string chip)
    {
        // The slots are too short for the duty cycle, and the table reaches above the cap, so that both limits bind.
        LinkPlan plan = Links.Plan(Links.Example(chip)) with { Packets = 740_000, SlotMs = 5000 };
        plan.Settings.CapDbm = 19;
        plan.Settings.GainDb = 3;
        plan.Settings.TcxoMillivolts = 1800;

        RunReport report = VirtualRun.Run(plan, withFaults: true);

        context.WriteLine(RunOutput.ToJson(report, plan, "virtual").ToString());
        Assert.IsGreaterThan(1_000_000, report.Slots);
        Assert.HasCount(13, report.Injected.Where(fault => fault.Value > 1000));
        Assert.AreEqual(report.Sent, report.Delivered + report.Dropped + report.Abandoned);
        Assert.AreEqual((0, 0, 0, 0), (report.WrongNotices, report.Duplicates.Value, report.Altered.Value, report.Rejections.Value));
        Assert.IsLessThan(report.Injected["receiverNodeRestart"], report.AcknowledgedButLost.Value);
        Assert.AreEqual((16, 16), (report.MaxDbm.Value, report.MaxAckDbm.Value));
        Assert.IsInRange(0.009, 0.01, report.PeakDutyCycle.Value);
        Assert.IsLessThan(1000, report.LongestCallMs.Value);
        Assert.IsGreaterThan(0.98, (double)report.Delivered / (report.Delivered + report.Dropped));
    }

    [TestMethod]
    [DataRow("sx1262", "dp")]
    [DataRow("sx1276", "dp")]
    [DataRow("sx1262", "slbpc1")]
    public void WithoutFaultsItAgreesWithTheEmulator(string chip, string policy) => AssertAgrees(Links.Example(chip), policy, packets: 17_000);

    [TestMethod]
    public void ItAgreesWithTheEmulatorBelowTheSx1262sRssiRange() =>
        AssertAgrees(Links.Example("sx1262", "spreading_factor = 12"), "dp", packets: 17_000);

    [TestMethod]
    [DataRow("sx1262")]
    [DataRow("sx1276")]
    public void ItAgreesWithTheEmulatorWhenSensingAndWaiting(string chip)
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        bool loud = false;
        folder.Write("noise.txt", string.Join('\n', Enumerable.Range(0, 20_000).Select(_ => ((loud ^= random.Next(6) == 0) ? -75 : -100) + random.Next(4))));
        string path = folder.Write("link.toml", $"""
            [radio]
            chip = "{chip}"
            max_dbm = 20
            [channel]
            noise = "noise.txt"
            path_loss_db = 100
            feedback = "sensed"
            [queue]
            backlog = 20
            deadline = 8
            [goal]
            delivery = 0.9
            """);

        Assert.IsGreaterThan(0, AssertAgrees(Profile.Load(path), "dp", packets: 8000).WaitedSlots);
    }

    [TestMethod]
    public void TheAuditSeesDuplicatesAlterationsAndFalseAcks()
    {
        var report = new RunReport();
        var audit = new DeliveryAudit(packets: 10, payloadBytes: 7, report);
        var payload = new byte[7];
        Traffic.Fill(payload, 3);

        audit.OnReceived(payload, 3);
        audit.OnReceived(payload, 5);
        payload[6] ^= 1;
        audit.OnReceived(payload, 5);
        audit.OnAcknowledged(3);
        audit.OnAcknowledged(4);

        Assert.AreEqual((1, 1, 1, 1), (report.Received.Value, report.Duplicates.Value, report.Altered.Value, report.AcknowledgedButLost.Value));
        Assert.IsTrue(report.ShowsDefect);
    }

    [TestMethod]
    public void TheMeterFindsTheFullestHour()
    {
        const long Second = 1_000_000;
        var meter = new AirMeter(Links.Plan(Links.Example("sx1262")).Radio);

        // The hour up to 3,630 s holds 10 s of the first frame and all 62 s of the others.
        foreach ((long start, long end) in new[] { (0L, 40L), (3000, 3032), (3600, 3630), (9000, 9001) })
        {
            meter.Add(new AirFrame([], 0, start * Second, 0, end * Second));
        }

        Assert.AreEqual(72.0 / 3600, meter.PeakDutyCycle, 1e-12);
    }

    private RunReport AssertAgrees(Profile profile, string policy, int packets)
    {
        PolicyScore emulated = Emulation.Run(profile, new EmulationOptions()).Policies.Single(score => score.Name == policy);

        RunReport run = VirtualRun.Run(Links.Plan(profile) with { Packets = packets, Scheme = Emulation.Schemes.Single(scheme => scheme.Name == policy).Scheme });

        context.WriteLine($"run {run.Delivery}, {run.EnergyPerDelivered} mJ; emulate {emulated.Delivery.Value}, {emulated.EnergyPerDelivered.Value} mJ");
        Assert.AreEqual(emulated.Delivery.Value, run.Delivery, 0.005);
        Assert.AreEqual(1, run.EnergyPerDelivered.Value / emulated.EnergyPerDelivered.Value, 0.02);
        Assert.AreEqual(0, run.DeferredSlots);
        Assert.IsFalse(run.ShowsDefect);
        return run;
    }
}
