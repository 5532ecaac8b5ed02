using System.Text.Json.Nodes;
using Slbpc.Logs;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class RunCommandTests
{
    private static readonly string Example = Path.Combine(Repository.Root, "tables", "profiles", "example.toml");

    [TestMethod]
    public void AVirtualRunAccountsForEveryPacketAndRepeatsForASeed()
    {
        string[] args = ["run", Example, "--packets", "333", "--cap-dbm", "12", "--gain-db", "2", "--faults", "--json"];

        Tool run = Tool.Succeed(args);

        JsonNode report = run.Json;
        Assert.AreEqual(333, (int)report["sent"]);
        Assert.AreEqual(333, (int)report["delivered"] + (int)report["dropped"] + (int)report["abandoned"]);
        Assert.AreEqual((0, 10), ((int)report["duplicates"], (int)report["maxDbm"]));
        Assert.AreEqual(run.Out, Tool.Succeed(args).Out);
    }

    [TestMethod]
    [DataRow("survey")]
    [DataRow("sender")]
    public void TheLinkLogIsReadBackWithNoOptionsAndNeverOverwritten(string role)
    {
        using var folder = new ScratchFolder();
        string[] args = ["run", Example, "--role", role, "--packets", "900", "--log", folder.PathOf("link.csv"), "--json"];
        JsonNode report = Tool.Succeed(args).Json;

        PacketLog log = ReadBack(folder);

        Assert.HasCount((int)report["frames"], log.Attempts);
        Assert.AreEqual((int)report["delivered"], log.Attempts.Count(attempt => attempt.Received));
        Assert.AreEqual((int)report["maxDbm"], (int)log.Attempts.Max(attempt => attempt.TxDbm));
        Assert.AreEqual(2, Tool.Run(args).ExitCode);
    }

    [TestMethod]
    [DataRow("spi")]
    [DataRow("ft232h")]
    [DataRow("ft4222")]
    public void AMissingDeviceOrLibraryIsExplained(string bus)
    {
        Tool run = Tool.Run("run", Example, "--role", "survey", "--bus", bus, "--device", "250");

        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains($"--bus {bus} cannot be used", run.Error);
    }

    [TestMethod]
    [DataRow("--packets 0", "--packets")]
    [DataRow("--duty-percent NaN", "--duty-percent")]
    [DataRow("--cap-dbm -20", "weakest power")]
    [DataRow("--tcxo-volts 2", "TCXO")]
    [DataRow("--frequency-mhz 1000", "150 to 960")]
    [DataRow("--role receiver", "both ends")]
    [DataRow("--bus spi --faults", "virtual only")]
    [DataRow("--bus i2c", "virtual")]
    public void ABadOptionIsNamed(string options, string expected)
    {
        Tool run = Tool.Run(["run", Example, .. options.Split(' ')]);

        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
    }

    [TestMethod]
    [DataRow("--cap-dbm 15", "above the 14 dBm that eu868 allows")]
    [DataRow("--duty-percent 2", "above the 1% that eu868 allows")]
    [DataRow("--frequency-mhz 868.9 --duty-percent 1", "above the 0.1% that eu868 allows")]
    [DataRow("--frequency-mhz 915", "inside a band of eu868")]
    [DataRow("--spi-call-ms 11", "--spi-call-ms")]
    public void TheRegionGovernsTheOptions(string options, string expected)
    {
        Tool run = Tool.Run(["run", Links.NodePath, .. options.Split(' ')]);

        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
    }

    [TestMethod]
    public void TheReportGivesTimeAwakeAndAsleepAndALogOfRates()
    {
        using var folder = new ScratchFolder();

        JsonNode report = Tool.Succeed("run", Links.NodePath, "--packets", "300", "--log", folder.PathOf("link.csv"), "--json").Json;

        Assert.AreEqual(300 * 600, (double)report["awakeSeconds"] + (double)report["asleepSeconds"], 0.01 * 300 * 600);
        Assert.IsGreaterThan(300 * 1.03, (double)report["awakeSeconds"]);
        Assert.AreEqual(2000 / 45.0 / 24, (double)report["batteryDaysAwake"], 1e-3);
        int rowsAtSf7 = File.ReadLines(folder.PathOf("link.csv")).Count(row => row.EndsWith(",7,125", StringComparison.Ordinal));
        Assert.AreEqual((int)report["framesByRate"]["SF7"], rowsAtSf7);
    }

    [TestMethod]
    public void InAmericaTheNodeKeepsToWideChannels()
    {
        var plan = new LinkPlan(Profile.Load(Path.Combine(Path.GetDirectoryName(Links.NodePath), "link-us915.toml")));

        Assert.AreEqual((915_000_000, 1000), (plan.Settings.FrequencyHz, plan.Settings.DutyCyclePermille));
        Assert.IsTrue(Enumerable.Range(0, 6).All(rate => plan.Settings.Rates.Data(rate).BandwidthHz == 500_000));
        Assert.Contains("500 kHz", Assert.ThrowsExactly<InputException>(() => Links.Node(("eu868", "us915"))).Message);
    }

    [TestMethod]
    [DataRow("chip = 'rfm69'", "drivers for those two")]
    [DataRow("chip = 'sx1262'\nregion = 'us915'\nhopping = true", "keeps to one")]
    public void WhatTheFirmwareCannotDoIsRefused(string radioKeys, string expected)
    {
        using var folder = new ScratchFolder();
        string text = $"[radio]\n{radioKeys}\n[channel]\n[queue]\nbacklog = 5\ndeadline = 4\n[goal]\ndelivery = 0.9";

        Assert.Contains(expected, Tool.Run("run", folder.Write("link.toml", text)).Error);
    }

    [TestMethod]
    public void AnAbstractModelIsRefused() =>
        Assert.Contains("needs a real radio", Tool.Run("run", Repository.Reference("slow-k5.toml")).Error);

    private static PacketLog ReadBack(ScratchFolder folder)
    {
        const string Text =
            "[radio]\nchip = 'sx1262'\n[channel]\nlog = 'link.csv'\n[queue]\nbacklog = 5\ndeadline = 4\n[goal]\ndelivery = 0.9";
        return ((LoggedChannel)Profile.Load(folder.Write("link.toml", Text)).Channel).Log;
    }
}
