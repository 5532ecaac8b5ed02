using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static Slbpc.Tests.Profiles.ProfileText;

namespace Slbpc.Tests.Profiles;

[TestClass]
public sealed class NodeProfileTests
{
    private const string Radio = "chip = \"sx1262\"\nspreading_factor = [7, 8, 9, 10, 11, 12]";
    private const string Own = "active_ma = 12\nsleep_ua = 20\nwake_ms = 30\ninterval_s = 60\nbattery_mah = 2000";
    private const string Heltec = "board = \"heltec-v3\"\n";

    [TestMethod]
    public void AUsersOwnFiguresStandAndLoseNothingOnTheShelf()
    {
        NodeSpec node = Node(Own);
        Assert.AreEqual((12.0, 20.0, 30.0, 60.0, 2000.0), (node.ActiveMa, node.SleepUa, node.WakeMs, node.IntervalS, node.BatteryMah));
        Assert.AreEqual((0.0, null), (node.SelfDischargePerYear, node.Estimates));
    }

    [TestMethod]
    public void TheProcessorIsChargedWhileTheRadioSendsAndListens()
    {
        Rung alone = RadioOf(Radio).Rungs[0];
        Rung onBoard = ((RealChannel)Read(AnyLink(Radio, node: Own)).Channel).Radio.Rungs[0];
        Assert.AreEqual(alone.EnergyMj, onBoard.RadioMj, 1e-12);
        Assert.AreEqual(3.3 * 12 * (51.456 + 51.216) / 1000, onBoard.EnergyMj - alone.EnergyMj, 1e-12);
    }

    /// <summary>The LilyGO's reboot of 1 s at 50 mA costs as much as 60 s of its light sleep, which draws 0.84 mA more.</summary>
    [TestMethod]
    [DataRow("lilygo-t3", 55, false, 1000)]
    [DataRow("lilygo-t3", 65, true, 160)]
    [DataRow("heltec-v3", 29, false, 7700)]
    [DataRow("heltec-v3", 30, true, 24)]
    public void ABoardTakesTheSleepThatCostsLessUnlessThatWearsItsFlash(string board, int intervalS, bool deeply, double microamps)
    {
        NodeSpec node = Node($"board = \"{board}\"\ninterval_s = {intervalS}");
        Assert.AreEqual((deeply, microamps), (node.SleepsDeeply, node.SleepUa));
    }

    [TestMethod]
    public void AStatedSleepReplacesBothOfABoards() => Assert.AreEqual(45_000, Node(Heltec + "sleep_ua = 45000").SleepUa);

    [TestMethod]
    public void PresetsSayThatTheyAreEstimates()
    {
        NodeSpec node = Node(Heltec + "cell = \"18650\"");
        Assert.AreEqual((2400.0, 0.25), (node.BatteryMah, node.SelfDischargePerYear));
        Assert.Contains("heltec-v3 are estimates", node.Estimates);
        Assert.Contains("18650 cell are estimates", node.Estimates);
        Assert.Contains("every 60 s is assumed", node.Estimates);
    }

    [TestMethod]
    public void AnAddressAndAReceiverNeedNoBoard()
    {
        var profile = Read(AnyLink(Radio, node: "address = 7\nreceiver = \"node\""));
        Assert.AreEqual(new NetworkSpec { Address = 7, ReceiverHearsOneRate = true }, profile.Network);
        Assert.IsNull(profile.Node);
    }

    [TestMethod]
    public void AReceiverThatScansCostsALongerPreambleAtSeveralRatesOnly()
    {
        static Rate Fastest(string radio, double? spiCallMs = null) =>
            ((RealChannel)Read(AnyLink(radio)).ForNodeReceiver(spiCallMs).Channel).Radio.Rates[0];

        // The preamble must outlast a check of SF12, which takes two of its 32.8 ms symbols or more.
        Assert.IsGreaterThan(51.456 + 65, Fastest(Radio).AirTimeMs);
        Assert.AreEqual((51.456, 51.216), (Fastest("chip = \"sx1262\"").AirTimeMs, Fastest(Radio).AckListenMs));
        Assert.IsGreaterThan(51.216, Fastest(Radio, spiCallMs: 3).AckListenMs);
    }

    [TestMethod]
    [DataRow("chip = \"nrf24\"\nbit_rate = [250000, 1000000]")]
    [DataRow("chip = \"sx1262\"\nregion = \"us915\"\nhopping = true")]
    public void ANodeIsNoReceiverForAnotherStack(string radio) =>
        Assert.Contains("node.receiver cannot be", Refusal(AnyLink(radio, node: "receiver = \"node\"")));

    [TestMethod]
    [DataRow("board = \"heltec\"", "Did you mean \"heltec-v3\"?")]
    [DataRow("cell = \"cr2032\"", "node.active_ma is missing")]
    [DataRow("active_ma = 5", "node.sleep_ua is missing")]
    [DataRow(Heltec + "interval_s = 0", "node.interval_s is 0")]
    [DataRow(Heltec + "interval_s = 1\nwake_ms = 2000", "Lengthen the interval")]
    [DataRow("address = 1", "node.address is 1, as is the other end's")]
    public void AMistakeIsNamed(string node, string expected) => Assert.Contains(expected, Refusal(AnyLink(Radio, node: node)));

    [TestMethod]
    public void AnAbstractModelHasNoNode() => Assert.Contains("does not apply to an abstract model", Refusal(Model + "\n[node]\n" + Own));

    private static NodeSpec Node(string text) => Read(AnyLink(Radio, node: text)).Node;
}
