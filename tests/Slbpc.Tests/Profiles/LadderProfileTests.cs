using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static Slbpc.Tests.Profiles.ProfileText;

namespace Slbpc.Tests.Profiles;

/// <summary>Radios with several rates, their regions, and profiles with no log.</summary>
[TestClass]
public sealed class LadderProfileTests
{
    private const string Sx1262 = "chip = \"sx1262\"\n";
    private const string SixRates = Sx1262 + "spreading_factor = [7, 8, 9, 10, 11, 12]\n";
    private const string Own = "dbm = [0, 10]\ntx_ma = [20, 30]\nrx_ma = 10\n";
    private const string Europe = "region = \"eu868\"\n";
    private const string America = "region = \"us915\"\n";

    [TestMethod]
    public void ARungCostsItsFrameAndItsAckByTheDataSheetsFormula()
    {
        static double AirMs(int sf, int bytes) =>
            Math.Pow(2, sf) / 125 * (20.25 + (5 * Math.Ceiling(((8.0 * bytes) - (4 * sf) + 44) / (4 * (sf >= 11 ? sf - 2 : sf)))));

        RadioSpec radio = RadioOf(SixRates + "max_dbm = 14\nrx_ma = 4.6");
        Assert.HasCount(6 * 24, radio.Settings);
        foreach (Rung rung in radio.Settings)
        {
            int sf = 7 + rung.Rate;
            double expected = 3.3 * ((radio.TransmitMa[rung.Dbm + 9] * AirMs(sf, 16)) + (4.6 * (10 + AirMs(sf, 11)))) / 1000;
            Assert.AreEqual(expected, rung.EnergyMj, 1e-9);
            Assert.AreEqual(rung.Dbm + 124.5 + (2.5 * rung.Rate), rung.ReachDb, 1e-9);
        }
    }

    [TestMethod]
    [DataRow(SixRates)]
    [DataRow(SixRates + "currents = \"measured-tuned\"\nbandwidth_khz = [125, 250]")]
    [DataRow("chip = \"rfm69\"\nbit_rate = [4800, 55555, 300000]")]
    [DataRow("chip = \"nrf24\"\nbit_rate = [250000, 1000000, 2000000]")]
    public void TheLadderIsWhatNoOtherSettingBeats(string text)
    {
        RadioSpec radio = RadioOf(text);
        static bool Beats(Rung one, Rung other) =>
            one.EnergyMj <= other.EnergyMj && one.ReachDb >= other.ReachDb
            && (one.EnergyMj < other.EnergyMj || one.ReachDb > other.ReachDb);

        Rung[] unbeaten = [.. radio.Settings.Where(rung => !radio.Settings.Any(other => Beats(other, rung))).OrderBy(rung => rung.ReachDb)];
        CollectionAssert.AreEqual(unbeaten, radio.Rungs);
    }

    [TestMethod]
    public void OneRateKeepsEveryPowerEvenWhereAStrongerOneIsCheaper() =>
        Assert.HasCount(32, RadioOf(Sx1262 + "currents = \"measured-tuned\"\nspreading_factor = [9]").Rungs);

    [TestMethod]
    public void TheSensitivityIsThatOfTheFirstRateListed()
    {
        RadioSpec radio = RadioOf(Sx1262 + "spreading_factor = [12, 5]\nbandwidth_khz = [125, 500]\nsensitivity_dbm = -130");
        Assert.AreEqual("SF5/500 SF5 SF12/500 SF12", Names(radio));
        CollectionAssert.AreEqual((double[])[-106.5, -112.5, -124, -130], Array.ConvertAll(radio.Rates, rate => rate.SensitivityDbm));
    }

    [TestMethod]
    public void AUsersOwnRatesKeepTheirOwnFigures()
    {
        RadioSpec radio = RadioOf(Own + "air_time_ms = [40, 4]\nsensitivity_dbm = [-114, -104]\nack_listen_ms = 3\nrequired_snr_db = 10");
        CollectionAssert.AreEqual((Rate[])[new(-104, 10, 4, 3), new(-114, 10, 40, 3)], radio.Rates);
    }

    [TestMethod]
    public void ABitRateTenTimesSlowerHearsTenDecibelsMore()
    {
        RadioSpec radio = RadioOf(Own + "bit_rate = [48000, 4800]\nsensitivity_dbm = -100");
        Assert.AreEqual((-110.0, 40.0, 4800), (radio.Rates[1].SensitivityDbm, radio.Rates[1].AirTimeMs, radio.Rates[1].BitsPerSecond));
    }

    [TestMethod]
    [DataRow("rfm69", 38_400, 13, 45, -105, true)]
    [DataRow("rfm69", 4800, 0, 20, -114, true)]
    [DataRow("rfm69hw", 1200, 20, 130, -118, true)]
    [DataRow("nrf24", 250_000, -6, 9, -94, false)]
    [DataRow("nRF24L01+", 2_000_000, 0, 11.3, -82, false)]
    public void APresetHasItsDataSheetsFigures(string chip, int bitRate, int dbm, double milliamps, double sensitivity, bool estimated)
    {
        RadioSpec radio = RadioOf($"chip = \"{chip}\"\nbit_rate = {bitRate}\ndbm = [{dbm}]");
        Assert.AreEqual((milliamps, sensitivity, estimated),
            (radio.TransmitMa.Single(), radio.SensitivityDbm, radio.Estimates is not null));
    }

    [TestMethod]
    [DataRow(SixRates + Europe, "SF7 SF8 SF9 SF10 SF11 SF12", 14, 868.1, 0.01, "powers from 15 to 22 dBm")]
    [DataRow(Sx1262 + Europe + "bandwidth_khz = [125, 250, 500]", "SF7/250 SF7", 14, 868.3, 0.01, "SF7/500, since")]
    [DataRow(Sx1262 + Europe + "bandwidth_khz = [125, 250]\nfrequency_mhz = 869.525", "SF7", 22, 869.525, 0.1, "SF7/250, since")]
    [DataRow(Sx1262 + Europe + "antenna_dbi = 6", "SF7", 10, 868.1, 0.01, "limit is 10 dBm")]
    [DataRow(Sx1262 + America + "bandwidth_khz = [125, 250, 500]", "SF7/500", 22, 915, 1, "SF7, SF7/250, since a fixed channel")]
    [DataRow(SixRates + America + "hopping = true", "SF7 SF8 SF9 SF10", 22, 915, 1, "SF11, SF12, since")]
    public void ARegionKeepsWhatIsLegalAndSaysWhatItLeftOut(
        string text, string rates, int mostDbm, double megahertz, double duty, string said)
    {
        var profile = Read(AnyLink(text));
        RadioSpec radio = ((RealChannel)profile.Channel).Radio;
        Assert.AreEqual((rates, mostDbm), (Names(radio), radio.Dbm[^1]));
        Assert.AreEqual((megahertz, duty), (radio.Region.FrequencyHz / 1e6, radio.Region.DutyCycle));
        Assert.Contains(said, string.Concat(profile.Warnings));
    }

    [TestMethod]
    [DataRow(Europe + "max_dbm = 14", "SF7 SF8 SF9 SF10 SF11 SF12", 14)]
    [DataRow(America, "SF7 SF8 SF9 SF10", 22)]
    [DataRow(America + "data_rate = [4, 0]", "SF8/500 SF10", 22)]
    public void LoRaWanHasItsRegionsDataRatesAndTwoDecibelSteps(string text, string rates, int mostDbm)
    {
        var profile = Read(AnyLink(Sx1262 + "lorawan = true\n" + text));
        RadioSpec radio = ((RealChannel)profile.Channel).Radio;
        Assert.AreEqual(rates, Names(radio));
        CollectionAssert.AreEqual(Enumerable.Range(1, mostDbm / 2).Select(step => 2 * step).ToArray(), radio.Dbm);
        Assert.IsEmpty(profile.Warnings);
    }

    [TestMethod]
    public void PastSixteenRatesThoseWithoutARungAreLeftOut()
    {
        var profile = Read(AnyLink(SixRates + "bandwidth_khz = [125, 250, 500]"));
        RadioSpec radio = ((RealChannel)profile.Channel).Radio;
        Assert.AreEqual(("SF7/500", "SF12"), (radio.Rates[0].Name, radio.Rates[^1].Name));
        Assert.IsLessThanOrEqualTo(16, radio.Rates.Length);
        Assert.Contains("Left out", profile.Warnings.Single());
    }

    [TestMethod]
    [DataRow("", "Frame", 0)]
    [DataRow("feedback = \"ack-signal\"\nack_dbm = 10", "AckSignal", 10)]
    [DataRow("feedback = \"ack-signal\"", "AckSignal", 20)]
    [DataRow("feedback = \"bare-ack\"", "None", 0)]
    public void EachKindOfFeedbackGoesWithALogOrWithout(string feedback, string reading, int ackDbm)
    {
        var anyLink = (AnyLinkChannel)Read(AnyLink(Sx1262 + "max_dbm = 20", feedback)).Channel;
        var logged = (LoggedChannel)Read(RealLink.With("[queue]", feedback + "\n[queue]")).Channel;
        Assert.AreEqual((Feedback.Ack, reading, ackDbm), (anyLink.Feedback, anyLink.Reading.ToString(), anyLink.AckDbm));
        Assert.AreEqual((Feedback.Ack, reading, ackDbm), (logged.Feedback, logged.Reading.ToString(), logged.AckDbm));
    }

    [TestMethod]
    [DataRow(Sx1262 + "spreading_factor = []", "", "(3): radio.spreading_factor is empty")]
    [DataRow(Sx1262 + "spreading_factor = [7, 13]", "", "(3): radio.spreading_factor[1] is 13")]
    [DataRow(Sx1262 + "spreading_factor = [7, 7]", "", "(3): radio.spreading_factor has 7 twice")]
    [DataRow("chip = \"rfm95\"\nspreading_factor = [6, 7]", "", "(3): radio.spreading_factor has 6, which the sx1276 lacks")]
    [DataRow("chip = \"nrf24\"\nbit_rate = 500000", "", "(3): radio.bit_rate has 500000, which the nrf24 lacks")]
    [DataRow("chip = \"nrf24\"\ndbm = [-7]", "", "(3): radio.dbm[0] is -7, but the chip has only")]
    [DataRow("chip = \"nrf24\"\n" + Europe, "", "(3): radio.region is a band below 1 GHz")]
    [DataRow("chip = \"rfm69\"\nspreading_factor = 7", "", "(3): radio.spreading_factor does not apply to a radio that is not LoRa")]
    [DataRow(Sx1262 + "bit_rate = 4800", "", "(3): radio.bit_rate does not apply")]
    [DataRow(SixRates + America, "", "Set bandwidth_khz = 500")]
    [DataRow(Sx1262 + Europe + "min_dbm = 15", "", "(3): radio.region \"eu868\" leaves no rung")]
    [DataRow(Sx1262 + Europe + "frequency_mhz = 868.65", "", "(4): radio.frequency_mhz is 868.65")]
    [DataRow(Sx1262 + "hopping = true", "", "(3): radio.hopping only decides")]
    [DataRow(Sx1262 + "lorawan = true", "", "radio.region is missing")]
    [DataRow(SixRates + "air_time_ms = 50", "", "(4): radio.air_time_ms has 1 for 6 rates")]
    [DataRow(Own + "air_time_ms = [4, 40]", "", "radio.sensitivity_dbm must be a list")]
    [DataRow(Own + "bit_rate = 20000000\nsensitivity_dbm = -70", "", "(5): radio.bit_rate is 20000000")]
    [DataRow(Own + "bit_rate = 4800", "", "radio.sensitivity_dbm is missing")]
    [DataRow(Sx1262, "feedback = \"sensed\"", "channel.feedback cannot be \"sensed\"")]
    [DataRow(Sx1262, "ack_dbm = 14", "channel.ack_dbm is used only with")]
    [DataRow(Sx1262, "tx_dbm = 14", "channel.tx_dbm does not apply to a table for any link")]
    [DataRow(SixRates, "noise = \"n.txt\"\npath_loss_db = 80", "List one rate")]
    public void AMistakeIsNamedWithItsFix(string radio, string channel, string expected) =>
        Assert.Contains(expected, Refusal(AnyLink(radio, channel)));

    [TestMethod]
    [DataRow(17, 1, "at most 16")]
    [DataRow(2, 100, "at most 126")]
    public void ALadderThatNoTableHoldsIsRefused(int rates, int powers, string expected)
    {
        static string List(int count, Func<int, int> item) => $"[{string.Join(", ", Enumerable.Range(0, count).Select(item))}]";

        // Each rate is dearer than all before it, and the last reaches further at every power.
        string radio = $"dbm = {List(powers, at => at - 50)}\ntx_ma = {List(powers, at => 1000 + at)}\nrx_ma = 1\n"
            + $"air_time_ms = {List(rates, at => 10 * (at + 1))}\nsensitivity_dbm = {List(rates, at => -20 - (at * powers))}";
        Assert.Contains(expected, Refusal(AnyLink(radio)));
    }

    private static string Names(RadioSpec radio) => string.Join(' ', radio.Rates.Select(rate => rate.Name));
}
