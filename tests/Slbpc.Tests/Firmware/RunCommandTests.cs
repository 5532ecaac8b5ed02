using System.Text.Json.Nodes;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class RunCommandTests
{
    [TestMethod]
    public void AVirtualRunAccountsForEveryPacketAndRepeatsForASeed()
    {
        string[] args = ["run", Links.ExamplePath, "--bus", "virtual", "--packets", "333", "--cap-dbm", "12", "--gain-db", "2", "--faults", "--json"];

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
        string[] args = ["run", Links.ExamplePath, "--role", role, "--packets", "900", "--log", folder.PathOf("link.csv"), "--json"];
        JsonNode report = Tool.Succeed(args).Json;
        string profile = folder.Write("link.toml", "[radio]\nchip = 'sx1262'\n[channel]\nlog = 'link.csv'\n[queue]\nbacklog = 5\ndeadline = 4\n[goal]\ndelivery = 0.9");

        var log = ((LoggedChannel)Profile.Load(profile).Channel).Log;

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
        Tool run = Tool.Run("run", Links.ExamplePath, "--bus", bus, "--device", "250");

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
        Tool run = Tool.Run(["run", Links.ExamplePath, .. options.Split(' ')]);

        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
    }

    [TestMethod]
    public void AnAbstractModelIsRefused() => Assert.Contains("needs a real radio", Tool.Run("run", Repository.Reference("slow-k5.toml")).Error);
}
