using System.Text;
using Slbpc.Tables;
using Slbpc.Tests.Profiles;

namespace Slbpc.Tests.Fuzzing;

/// <summary>Odd inputs, from the files to the tool's answer.</summary>
[TestClass]
public sealed class OddInputTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("ack", "-60", DisplayName = "strong")]
    [DataRow("sensed", "-110", DisplayName = "quiet")]
    public void AConstantGoodLinkSettlesAtTheLowestLevel(string feedback, string reading)
    {
        string profile = (feedback == "ack" ? ProfileText.RealLink : ProfileText.Noise).With("max_dbm = 20", "min_dbm = 10\nmax_dbm = 14");
        var table = TableBuilder.Build(ProfileText.Read(profile, Rows(slot => $"{slot},{reading}"))).Open();
        var controller = new Runtime.PowerController(table);
        int level = 0;
        for (int slot = 0; slot < 20; slot++)
        {
            level = controller.Choose(1, -110);
            controller.Acknowledged(table.PowerDbm(level) - (feedback == "ack" ? 74 : 85));
        }

        Assert.AreEqual(10, table.PowerDbm(level));
    }

    [TestMethod]
    [DataRow("build")]
    [DataRow("emulate")]
    public void ALogThatCannotBeFittedIsRefusedAndNothingIsWritten(string command)
    {
        string profile = _folder.Write("p.toml", ProfileText.RealLink);
        (string Log, string Error)[] unusable =
            [("", "is empty"), (Rows(slot => $"{slot},"), "all 100 attempts were lost"), (ProfileText.Log, "too few")];
        foreach ((string log, string expected) in unusable)
        {
            _folder.Write("link.csv", log);
            Tool run = Tool.Run([command, profile, .. command == "build" ? ["--out", _folder.PathOf("out")] : Array.Empty<string>()]);
            Assert.AreEqual(2, run.ExitCode, run.Error);
            Assert.Contains("link.csv", run.Error);
            Assert.Contains(expected, run.Error);
        }

        Assert.IsFalse(Directory.Exists(_folder.PathOf("out")));
    }

    [TestMethod]
    public void ALinkThatAlmostNeverDeliversIsOutOfReach()
    {
        _folder.Write("link.csv", Rows(slot => slot == 3 ? "3,-120" : $"{slot},"));
        Assert.AreEqual(3, Tool.Run("build", _folder.Write("p.toml", ProfileText.RealLink), "--out", _folder.Path).ExitCode);
    }

    [TestMethod]
    [DataRow("[[0, 0], [0, 0]]", (2 * 2 * (3 + 2 + 1)) + (2 * 3) + (3 * 10), DisplayName = "nothing arrives")]
    [DataRow("[[1, 1], [1, 1]]", (2 * (3 + 2 + 1)) + 3, DisplayName = "everything arrives")]
    public void ACertainChannelCostsWhatCountingGives(string values, int cost)
    {
        Profile certain = ProfileText.Read(ProfileText.Model.With("\"ratio\"", $"\"table\", values = {values}"));
        Assert.AreEqual(cost, TableBuilder.Build(certain).ExpectedCost.Value, 1e-9);
    }

    [TestMethod]
    public void ResavingALogAndItsProfileGivesTheSameTable()
    {
        string log = Rows(slot => slot % 9 == 4 ? "" : $"{slot},-{100 + (slot * slot % 17)}.5");
        string profile = ProfileText.RealLink.With("[goal]\ndelivery = 0.99", "[cost]\npower = 1\nbacklog = 0\ndrop = 100");
        byte[] Build(string profileText, string logText, Encoding encoding)
        {
            File.WriteAllText(_folder.PathOf("link.csv"), logText, encoding);
            File.WriteAllText(_folder.PathOf("p.toml"), profileText, encoding);
            return TableBuilder.Build(Profile.Load(_folder.PathOf("p.toml"))).Bytes.ToArray();
        }

        string windowsLog = "Field test\r\n" + log.Replace(',', ';').Replace(".5", ",5 dBm").Replace("\n", "\r\n");
        CollectionAssert.AreEqual(
            Build(profile, log, Encoding.ASCII),
            Build(profile.Replace("\n", "\r\n"), windowsLog, Encoding.Unicode));
    }

    [TestMethod]
    public void ALogWhoseGapsWouldPassTheLimitIsRefused() => Assert.Contains(
        "limit of 10 million slots", ProfileText.Refusal(ProfileText.RealLink, Rows(row => $"{(row / 2 * 1000) + (row % 2)},-90", 20_010)));

    [TestMethod]
    public void ALongSensedTraceWithALongDeadlineIsRefused()
    {
        string trace = string.Join('\n', Enumerable.Repeat("-110", 900_000));
        Profile profile = ProfileText.Read(ProfileText.Noise.With("deadline = 4", "deadline = 126"), trace);
        var error = Assert.ThrowsExactly<InputException>(() => TableBuilder.Build(profile));
        Assert.Contains("Lower queue.deadline, or the length of the trace", error.Message);
    }

    private static string Rows(Func<int, string> row, int count = 100) =>
        string.Join('\n', Enumerable.Range(0, count).Select(row).Prepend("seq,rssi"));
}
