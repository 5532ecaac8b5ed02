using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.VirtualRadio;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class VirtualRunTests(TestContext context)
{
    private const string AllRates = "spreading_factor = [7, 8, 9, 10, 11, 12]";

    [TestMethod]
    [DataRow("sx1262", "dp")]
    [DataRow("sx1276", "slbpc1")]
    public void WithoutFaultsItAgreesWithTheEmulator(string chip, string policy) => AssertAgrees(Links.Example(chip), policy);

    [TestMethod]
    [DataRow("sx1262", "spreading_factor = 12", "")]
    [DataRow("sx1276", AllRates + "\nbandwidth_khz = [125, 500]", "")]
    [DataRow("sx1262", AllRates, "feedback = 'ack-signal'\nack_dbm = 17")]
    public void ItAgreesWithTheEmulatorAtOtherRatesAndFeedback(string chip, string radioKeys, string channelKeys) =>
        AssertAgrees(Links.Example(chip, radioKeys, channelKeys: channelKeys), "dp");

    [TestMethod]
    [DataRow("heltec-v3", 600)]
    [DataRow("lilygo-t3", 45)]
    public void ItsBatteryDaysAreWithinATenthOfTheEmulators(string board, int intervalS)
    {
        Profile profile = Links.Example("sx1262", AllRates, $"board = '{board}'\ninterval_s = {intervalS}");
        double emulated = Emulate(profile, Scheme.Dp).Battery.Days;

        RunReport run = VirtualRun.Run(Links.Plan(profile) with { Packets = 3000 });

        context.WriteLine($"run {run.BatteryDays} days; emulate {emulated}");
        Assert.AreEqual(1, run.BatteryDays.Value / emulated, 0.1);
        Assert.AreEqual(profile.Node.SleepsDeeply, run.DeepSleeps > 0);
    }

    [TestMethod]
    public void TheNodeLastsAtLeastFiftyTimesAsLongAsItWouldAwake()
    {
        const double DaysAwake = 2000 / 45.0 / 24;

        RunReport run = VirtualRun.Run(Links.Plan(Links.Node()) with { Packets = 1500 });

        Assert.IsGreaterThan(50 * DaysAwake, run.BatteryDays.Value);
        Assert.AreEqual(run.Links, run.ColdStarts);
    }

    [TestMethod]
    [DataRow("sx1262")]
    [DataRow("sx1276")]
    public void ItAgreesWithTheEmulatorWhenSensingAndWaiting(string chip)
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        bool loud = false;
        int NextReading() => ((loud ^= random.Next(6) == 0) ? -75 : -100) + random.Next(4);
        folder.Write("noise.txt", string.Join('\n', Enumerable.Range(0, 20_000).Select(_ => NextReading())));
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

        Assert.IsGreaterThan(0, AssertAgrees(Profile.Load(path), "dp", packets: 8000, seeds: 1).WaitedSlots);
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

        Assert.AreEqual((1, 1, 1), (report.Received.Value, report.Duplicates.Value, report.Altered.Value));
        Assert.AreEqual(1, report.AcknowledgedButLost);
        Assert.IsTrue(report.ShowsDefect);
    }

    [TestMethod]
    public void TheMeterFindsTheFullestHour()
    {
        const long Second = 1_000_000;
        var meter = new AirMeter(new LinkPlan(Links.Node()).Radio);

        // The hour up to 3,630 s holds 10 s of the first frame and all 62 s of the others.
        foreach ((long start, long end) in new[] { (0L, 40L), (3000, 3032), (3600, 3630), (9000, 9001) })
        {
            meter.Add(new AirFrame([], 0, start * Second, 0, end * Second));
        }

        Assert.AreEqual(72.0 / 3600, meter.PeakDutyCycle, 1e-12);
    }

    private static PolicyScore Emulate(Profile profile, Scheme scheme) =>
        ContestSetup.Of(profile, new EmulationOptions()).Forecast(scheme.ToString(), scheme);

    /// <summary>A controller learns, so by default each run is as long as the emulator's: one pass over the example log.</summary>
    private RunReport AssertAgrees(Profile profile, string policy, int packets = 500, int seeds = 16)
    {
        // The emulator leaves out the listening that goes on during SPI calls, so they are made short.
        profile = profile.ForNodeReceiver(spiCallMs: 0.02);
        Scheme scheme = SchemeNames.All.Single(each => each.Name == policy).Scheme;
        PolicyScore emulated = Emulate(profile, scheme);
        LinkPlan plan = Links.Plan(profile) with { Packets = packets, Scheme = scheme };

        RunReport[] runs = [.. Enumerable.Range(1, seeds).Select(seed => VirtualRun.Run(plan with { Seed = seed }))];

        double delivery = runs.Average(run => run.Delivery);
        double energy = runs.Average(run => run.EnergyPerDelivered.Value);
        context.WriteLine($"run {delivery}, {energy} mJ; emulate {emulated.Delivery.Value}, {emulated.EnergyPerDelivered.Value} mJ");
        Assert.AreEqual(emulated.Delivery.Value, delivery, 0.005);
        Assert.AreEqual(1, energy / emulated.EnergyPerDelivered.Value, 0.02);
        Assert.IsFalse(runs.Any(run => run.ShowsDefect || run.DeferredSlots > 0));
        return runs[0];
    }
}
