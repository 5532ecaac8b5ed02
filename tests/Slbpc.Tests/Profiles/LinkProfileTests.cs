using System.Text;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static Slbpc.Tests.Profiles.ProfileText;

namespace Slbpc.Tests.Profiles;

[TestClass]
public sealed class LinkProfileTests
{
    private const string Chip = "chip = \"sx1262\"";
    private const string Power = "tx_dbm = 14";

    [TestMethod]
    [DataRow("", 18.5, 117.0)]
    [DataRow("currents = \"measured-tuned\"", 14.5, 107.2)]
    [DataRow("currents = \"semtech\"", 24.0, 103.8)]
    public void TheSx1262HasItsPublishedCurrentsAndLoRasAirTime(string currents, double lowestMa, double highestMa)
    {
        var radio = Channel(RealLink.With(Chip, $"{Chip}\n{currents}")).Radio;
        Assert.AreEqual((-9, lowestMa, 20, highestMa), (radio.Dbm[0], radio.TransmitMa[0], radio.Dbm[^1], radio.TransmitMa[^1]));
        Assert.AreEqual((51.456, -124.5, -7.5), (radio.Rates[0].AirTimeMs, radio.SensitivityDbm, radio.RequiredSnrDb));

        // The ACK's 11 bytes take 41.216 ms, after a turnaround of 10.
        Assert.AreEqual(3.3 * ((highestMa * 51.456) + (5.3 * 51.216)) / 1000, radio.AttemptMj(radio.Dbm.Length - 1), 1e-9);
        Assert.IsNull(radio.Estimates);
    }

    [TestMethod]
    public void AnRfm95StartsAtTwoDbmAndSaysWhatIsEstimated()
    {
        var radio = Channel(RealLink.With("sx1262", "RFM95")).Radio;
        Assert.AreEqual(("sx1276", 2), (radio.Chip, radio.Dbm[0]));
        Assert.AreEqual((87.0, 120.0), (radio.TransmitMa[Array.IndexOf(radio.Dbm, 17)], radio.TransmitMa[^1]));
        Assert.Contains("estimates", radio.Estimates);
    }

    [TestMethod]
    public void TheModulationSetsAirTimeAndSensitivity()
    {
        var radio = Channel(RealLink.With(Chip, Chip + "\nspreading_factor = 12")).Radio;
        Assert.AreEqual((1318.912, -137.0, -20.0), (radio.Rates[0].AirTimeMs, radio.SensitivityDbm, radio.RequiredSnrDb));
    }

    [TestMethod]
    public void AUsersOwnRadioIsCutToItsLimits()
    {
        const string Levels = "dbm = [0, 10, 20, 30]\ntx_ma = [10, 20, 40, 80]\nmin_dbm = 1";
        var profile = Read(RealLink.With(Chip, Levels + "\nrx_ma = 5\nair_time_ms = 4\nack_listen_ms = 2\nsupply_volts = 2"));
        var radio = ((MeasuredChannel)profile.Channel).Radio;
        CollectionAssert.AreEqual((int[])[10, 20], radio.Dbm);
        Assert.AreEqual(2 * ((20 * 4) + (5 * 2)) / 1000.0, radio.AttemptMj(0), 1e-12);
        Assert.Contains("radio.sensitivity_dbm is not given", profile.Warnings[0]);
    }

    [TestMethod]
    public void FeedbackFollowsTheKindOfChannel()
    {
        Assert.AreEqual(Feedback.Ack, Channel(RealLink).Feedback);
        Assert.AreEqual(Feedback.Sensed, Channel(Noise).Feedback);
        Assert.AreEqual(Feedback.Ack, Channel(Noise.With("[queue]", "feedback = \"ack\"\n[queue]")).Feedback);
    }

    [TestMethod]
    public void RelativePowersGetAWarningOrTheirOffset()
    {
        const string Relative = "power,rssi,ack\n-30,,0\n0,-90,1\n";
        Assert.Contains("power_offset_db", Read(RealLink.With(Power, ""), Relative).Warnings.Single());
        var log = ((LoggedChannel)Read(RealLink.With(Power, "power_offset_db = 20"), Relative).Channel).Log;
        Assert.AreEqual((-10f, 20f), log.PowerRange());
    }

    [TestMethod]
    public void VaryingAProfileDoesNotReadItsLogAgain()
    {
        int opened = 0;
        var profile = Profile.Parse(RealLink, "p.toml", _ =>
        {
            opened++;
            return new MemoryStream(Encoding.UTF8.GetBytes(Log));
        });
        var varied = (LoggedChannel)profile.With("channel.tx_dbm", 10).With("radio.max_dbm", 12).Channel;
        Assert.AreEqual((1, 10f, 12), (opened, varied.Log.Attempts[2].TxDbm, varied.Radio.Dbm[^1]));
        Assert.AreEqual(14, ((LoggedChannel)profile.Channel).Log.Attempts[2].TxDbm);
    }

    [TestMethod]
    [DataRow(Chip, "chip = \"sx1267\"", "(2): radio.chip is \"sx1267\"")]
    [DataRow(Chip, "chip = \"rfm95\"\ncurrents = \"semtech\"", "(3): radio.currents chooses")]
    [DataRow(Chip, "", "(1): radio.chip is missing")]
    [DataRow(Chip, Chip + "\nsensitivity = -120", "Did you mean radio.sensitivity_dbm?")]
    [DataRow(Chip, Chip + "\nsensitivity_dbm = 120", "(3): radio.sensitivity_dbm is 120")]
    [DataRow(Chip, Chip + "\nbandwidth_khz = 200", "(3): radio.bandwidth_khz must be")]
    [DataRow(Chip, Chip + "\npowers = [1]", "(3): radio.powers does not apply")]
    [DataRow(Chip, Chip + "\nmin_dbm = 21", "(3): radio.min_dbm leaves no level")]
    [DataRow(Chip, "dbm = [5, 5]\ntx_ma = [1, 2]", "(2): radio.dbm[1] is 5, after 5")]
    [DataRow(Chip, "dbm = [5, 6]\ntx_ma = [1]", "(3): radio.tx_ma has 1 values")]
    [DataRow("max_dbm = 20", "max_dbm = -10", "(3): radio.max_dbm leaves no level")]
    [DataRow(Power, "", "(4): channel.tx_dbm is missing")]
    [DataRow(Power, Power + "\nfeedback = \"sensed\"", "(7): channel.feedback cannot be \"sensed\"")]
    [DataRow(Power, Power + "\nwait = true", "(7): channel.wait needs")]
    [DataRow(Power, Power + "\npath_loss_db = 80", "(7): channel.path_loss_db does not apply to a packet log")]
    [DataRow(Power, Power + "\nnoise = \"n.txt\"", "both given")]
    [DataRow(Power, Power + "\npower_offset_db = 200", "(7): channel.power_offset_db gives powers of 214")]
    [DataRow(Power, Power + "\ncolumns = { rssi = 0 }", "(7): channel.columns.rssi is 0")]
    [DataRow("\"link.csv\"", "\"C:\\logs\\link.csv\"", "single quotes")]
    [DataRow("link.csv", "\\U00110000", "p.toml(5): ")]
    [DataRow("0.99", "\"\\u0", "p.toml(11): ")]
    [DataRow("0.99", "99", "(11): goal.delivery is 99")]
    public void AMistakeIsNamedWithItsLine(string part, string mistake, string expected) =>
        Assert.Contains(expected, Refusal(RealLink.With(part, mistake)));

    private static MeasuredChannel Channel(string text) => (MeasuredChannel)Read(text).Channel;
}
