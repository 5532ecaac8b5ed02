using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Profiles;

[TestClass]
public sealed class InitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string ProfilePath => _folder.PathOf(Path.Combine("profiles", "link.toml"));

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("lora-walking.csv", "GW RSSI", 520)]
    [DataRow("lora-static.csv", "GW RSSI", 513)]
    [DataRow("sigfox-random-power.csv", null, 5000)]
    [DataRow("meyer-heavy.txt", null, 196_608)]
    [DataRow("casino-lab.txt", null, 196_610)]
    public void AMeasuredTraceGoesFromInitToBuildAndEmulate(string name, string column, int slots)
    {
        Tool init = Init(["--log", Repository.Trace(name), "--json", .. column is null ? [] : new[] { "--rssi-column", column }]);
        Assert.AreEqual(slots, (int)init.Json["log"]["attempts"]);
        Tool.Succeed("build", ProfilePath, "--out", _folder.Path);
        Assert.AreEqual(slots, (int)Tool.Succeed("emulate", ProfilePath, "--runs", "1", "--json").Json["log"]["attempts"]);
    }

    [TestMethod]
    [DataRow]
    [DataRow("--delivery", "0.9", "--deadline", "3")]
    public void WithoutALogTheProfileIsAModelThatBuilds(params string[] options)
    {
        Init(options);
        Assert.AreEqual(options.Length == 0 ? 5 : 3, TableBuilder.Build(Profile.Load(ProfilePath)).Open().Deadline);
    }

    [TestMethod]
    [DataRow("--radio sx1262 --region eu868", 6, 14)]
    [DataRow("--region us915", 6, 22)]
    [DataRow("--radio sx1276 --spreading-factor 7,9 --bandwidth 125 250", 4, 20)]
    [DataRow("--radio sx1262 --spreading-factor 5-8 --max-dbm 10", 4, 10)]
    [DataRow("--region eu868 --lorawan", 6, 14)]
    [DataRow("--radio rfm69 --region eu868", 1, 13)]
    [DataRow("--radio rfm69hw --bit-rate 4800,55555", 2, 20)]
    [DataRow("--radio nrf24", 3, 0)]
    public void WithARadioAndNoLogTheProfileIsForAnyLink(string options, int rates, int maxDbm)
    {
        Assert.IsEmpty(Init(options.Split(' ')).Error);
        RadioSpec radio = Channel<AnyLinkChannel>().Radio;
        Assert.AreEqual((rates, maxDbm), (radio.Rates.Length, radio.Dbm[^1]));
    }

    [TestMethod]
    public void TheDevicesOptionsReachTheProfile()
    {
        Init("--feedback", "bare-ack", "--board", "moteino", "--battery", "er14505", "--interval", "300");
        NodeSpec node = Profile.Load(ProfilePath).Node;
        Assert.AreEqual(("moteino", CellPreset.Named("er14505").UsableMah, 300), (node.Board, node.BatteryMah, node.IntervalS));
        Assert.AreEqual(AckReading.None, Channel<AnyLinkChannel>().Reading);
        Assert.Contains("Assumed node.active_ma", Init("--battery", "850", "--force").Out);
        Assert.AreEqual(850, Profile.Load(ProfilePath).Node.BatteryMah);
    }

    [TestMethod]
    public void ALogGivesItsRatesItsPowerAndItsInterval()
    {
        Init("--log", Log("time_s,sf,bw,tx_dbm,rssi,ack", slot => $"{slot * 30},{7 + (slot % 3 * 2)},250,{2 + (slot % 7)},-100,1"));
        RadioSpec radio = Channel<LoggedChannel>().Radio;
        Assert.AreEqual("SF7/250 SF9/250 SF11/250 8", $"{string.Join(' ', radio.Rates.Select(rate => rate.Name))} {radio.Dbm[^1]}");
        Assert.Contains("interval_s = 30 ", File.ReadAllText(ProfilePath));
    }

    [TestMethod]
    public void AnSnrTooLowForSf7ShowsASlowerRateAndIsLeftToSetTheSensitivity()
    {
        Init("--log", Log("seq,rssi,snr", slot => $"{slot},{-130 - (slot % 5)},{-15 - (slot % 5)}"));
        RadioSpec radio = Channel<LoggedChannel>().Radio;
        Assert.AreEqual(("SF11", false), (radio.Rates[0].Name, radio.SensitivityIsGiven));
    }

    [TestMethod]
    public void NothingIsTakenFromTheHalfThatIsScored()
    {
        string[] SettingsWith(Func<int, string> secondHalf)
        {
            Init("--log", Log("seq,rssi,ack", slot => slot < 100 ? $"{slot},{-100 - (slot % 9)},1" : secondHalf(slot)), "--force");
            return [.. File.ReadLines(ProfilePath).Where(line => !line.StartsWith('#'))];
        }

        CollectionAssert.AreEqual(
            SettingsWith(slot => $"{slot},-90,1"), SettingsWith(slot => slot % 20 < 9 ? $"{slot},,0" : $"{slot},{-130 - (slot % 9)},1"));
    }

    [TestMethod]
    public void APowerThatTheChipLacksIsNamed()
    {
        Assert.Contains("27 dBm, which the sx1262 lacks", Init("--log", Log("seq,tx_mw,rssi", slot => $"{slot},500,-100")).Error);
        Assert.AreEqual(22, Channel<LoggedChannel>().Radio.Dbm[^1]);
    }

    [TestMethod]
    public void SeveralSendersReachTheProfileAndAreOpenedByPath()
    {
        string log = Logs.SampleTests.PathOf("senders-in-step.csv");
        Init("--log", log, "--sender", "node-oak,node-ash");
        LoggedChannel channel = Channel<LoggedChannel>();
        Assert.AreEqual("node-oak node-ash", string.Join(' ', channel.Log.Senders.Select(sender => sender.Sender)));
        LoggedChannel[] opened = MeasuredChannelReader.OpenAll(log, channel.Radio, txDbm: null);
        Assert.HasCount(3, opened);
        CollectionAssert.AreEqual(channel.Log.Senders[1].Attempts, opened[0].Log.Attempts);
        Assert.Contains("taken to be 20 dBm", opened[0].Log.Warnings.Single());
    }

    [TestMethod]
    public void ItSaysWhatItReadAndWhatItAssumed()
    {
        Tool init = Init("--log", Log("seq,rssi", slot => slot % 10 == 5 ? "" : slot == 77 ? "171621,-100" : $"{slot},-100"));
        Assert.Contains("200 attempts, 21 lost (10.5%), 1 row skipped", init.Out);
        Assert.Contains("Assumed --tx-dbm 20", init.Out);
        Assert.Contains("log = \"../link.csv\"", File.ReadAllText(ProfilePath));
        Assert.MatchesRegex(@"tx_dbm = 20 +# ASSUMED", File.ReadAllText(ProfilePath));
    }

    [TestMethod]
    public void EachOptionReachesTheProfile()
    {
        string log = Log("a,b,c", slot => $"{slot},{100 + (slot % 3)},{90 + (slot % 5)}");
        Tool init = Init(
            "--log", log, "--rssi-column", "c", "--sequence-column", "1", "--negate-rssi", "--radio", "rfm95", "--tx-dbm", "17",
            "--max-dbm", "14",
            "--spreading-factor", "9", "--sensitivity", "-120.5", "--deadline", "3", "--delivery", "0.9", "--json");
        var profile = Profile.Load(ProfilePath);
        var channel = (LoggedChannel)profile.Channel;
        Assert.AreEqual((17f, -90f), (channel.Log.Attempts[0].TxDbm, channel.Log.Attempts[0].RssiDbm));
        Assert.AreEqual(
            ("sx1276", 14, 9, -120.5),
            (channel.Radio.Chip, channel.Radio.Dbm[^1], channel.Radio.Rates[0].Modulation.SpreadingFactor, channel.Radio.SensitivityDbm));
        Assert.AreEqual((3, 0.9), (profile.Queue.Deadline, ((Goal)profile.Objective).Delivery));
        Assert.IsEmpty(init.Json["assumed"].AsArray());
    }

    [TestMethod]
    public void RelativePowersAreRaisedToTheRadiosMaximum()
    {
        Assert.Contains(
            "relative", Init("--log", Log("power,rssi,ack", slot => $"{-(slot % 31)},{-80 - (slot % 31)},1"), "--max-dbm", "14").Out);
        Assert.AreEqual((-16f, 14f), Channel<LoggedChannel>().Log.PowerRange());
    }

    [TestMethod]
    [DataRow(-130, -130.0)]
    [DataRow(-110, -124.5)]
    public void TheSensitivityAdmitsWeakReceptionsButNotAFluke(int weakest, double sensitivity)
    {
        Init("--log", Log("seq,rssi", slot => $"{slot},{(slot == 50 ? -150 : weakest + (slot % 20))}"));
        Assert.AreEqual(sensitivity, Channel<LoggedChannel>().Radio.SensitivityDbm);
    }

    [TestMethod]
    public void AListOfReadingsIsANoiseTraceUnlessItHasAPower()
    {
        string log = Log("", slot => $"{-95 - (slot % 4)}");
        Assert.Contains("read as a noise trace", Init("--log", log).Error);
        Assert.HasCount(200, Channel<NoiseChannel>().Trace.Dbm);
        Assert.Contains("no loss can be seen", Init("--log", log, "--tx-dbm", "14", "--force").Error);
        Assert.HasCount(200, Channel<LoggedChannel>().Log.Attempts);
    }

    [TestMethod]
    public void ADefaultGoalIsEasedUntilFullPowerMeetsItAndTheUsersIsNot()
    {
        string log = Log("seq,rssi,ack", slot => slot % 20 is > 5 and < 11 ? $"{slot},,0" : $"{slot},-100,1");
        Init("--log", log);
        Assert.AreEqual(6, Profile.Load(ProfilePath).Queue.Deadline);

        // In 2 slots, each burst of five losses drops two packets of ten. The goal leaves room for twice that.
        Init("--log", log, "--deadline", "2", "--force");
        Assert.IsInRange(0.6, 0.8 * 0.8, ((Goal)Profile.Load(ProfilePath).Objective).Delivery);
        Assert.Contains("out of reach", Init("--log", log, "--deadline", "2", "--delivery", "0.99", "--force").Error);
    }

    [TestMethod]
    public void TheNodesOwnLogNeedsNoOptions()
    {
        string log = Log(
            "# survey\n" + Link.LinkLog.Header, slot => slot % 50 == 7 ? $"{slot},2,,,0" : $"{slot},{2 + (slot % 13)},-99,7,1");
        Tool init = Init("--log", log, "--json");
        Assert.AreEqual((200, 4), ((int)init.Json["log"]["attempts"], (int)init.Json["log"]["lost"]));
        Assert.AreEqual(14, Channel<LoggedChannel>().Radio.Dbm[^1]);
    }

    [TestMethod]
    public void OddNamesStayText()
    {
        const string Heading = "a\\b #\"é\"";
        Init("--log", Log($"seq,{Heading}", slot => $"{slot},-100", "my log's #1 é.csv"), "--rssi-column", Heading);
        Assert.HasCount(200, Channel<LoggedChannel>().Log.Attempts);
    }

    [TestMethod]
    public void NothingIsOverwrittenUnasked()
    {
        string log = Log("seq,rssi", slot => $"{slot},-100");
        string mine = _folder.Write("mine.toml", "mine");
        Assert.Contains("--force", Refusal("--log", log, "--out", mine));
        Assert.Contains("the log itself", Refusal("--log", log, "--out", log, "--force"));
        Assert.Contains("--deadline is 0", Refusal("--log", log, "--out", mine, "--force", "--deadline", "0"));
        Assert.AreEqual("mine", File.ReadAllText(mine));
        Assert.StartsWith("seq,rssi", File.ReadAllText(log));
    }

    [TestMethod]
    [DataRow("--radio", "sx1261", "--radio is \"sx1261\"")]
    [DataRow("--delivery", "99", "--delivery is 99")]
    [DataRow("--tx-dbm", "NaN", "--tx-dbm must be a finite number")]
    [DataRow("--tx-dbm", "200", "--tx-dbm is 200")]
    [DataRow("--rssi-column", "0", "has no column 0")]
    [DataRow("--spreading-factor", "7,x", "--spreading-factor has \"x\"")]
    [DataRow("--spreading-factor", "7,13", "--spreading-factor[1] is 13")]
    [DataRow("--region", "eu", "--region is \"eu\"")]
    [DataRow("--battery", "aaa", "--battery is \"aaa\"")]
    [DataRow("--sender", "ash", "no column names the senders")]
    [DataRow("--noise", "n.txt", "both given")]
    public void ABadOptionIsNamedAndNothingIsWritten(string option, string value, string expected)
    {
        Assert.Contains(expected, Refusal("--log", Log("seq,rssi", slot => $"{slot},-100"), "--out", ProfilePath, option, value));
        Assert.IsFalse(File.Exists(ProfilePath));
    }

    private static string Refusal(params string[] options)
    {
        Tool run = Tool.Run(["init", .. options]);
        Assert.AreEqual(2, run.ExitCode);
        return run.Error;
    }

    private Tool Init(params string[] options) => Tool.Succeed(["init", "--out", ProfilePath, .. options]);

    private T Channel<T>() => Assert.IsInstanceOfType<T>(Profile.Load(ProfilePath).Channel);

    private string Log(string header, Func<int, string> row, string name = "link.csv") =>
        _folder.Write(name, string.Join('\n', Enumerable.Range(0, 200).Select(row).Prepend(header)));
}
