using Slbpc.Emulator;

namespace Slbpc.Tests.Emulating;

[TestClass]
public sealed class BatteryTests
{
    private const string Node = "active_ma = 12\nsleep_ua = 20\nwake_ms = 30\ninterval_s = 60\nbattery_mah = 2000";

    [TestMethod]
    [DataRow("", 0.0)]
    [DataRow("\ncell = \"18650\"", 0.25)]
    public void OnAPerfectLinkTheDaysAreWithin3PercentOfTheClosedForm(string cell, double lostAYear)
    {
        // At 14 dBm: 81.2 mA for 51.456 ms, then 5.3 mA for the ACK's 41.216 ms and 10 ms more; the processor throughout, and for 30 ms.
        const double SendMs = 51.456, ListenMs = 51.216, AwakeMs = SendMs + ListenMs + 30;
        double meanMa = ((81.2 * SendMs) + (5.3 * ListenMs) + (12 * AwakeMs) + (0.02 * (60_000 - AwakeMs))) / 60_000;
        double days = 2000 / ((24 * meanMa) + (2000 * lostAYear / 365));

        Comparison result = Run(Node + cell);
        Assert.AreEqual(days, result["max"].BatteryDays!.Value, 0.03 * days);
        Assert.AreEqual(24 * 81.2 * SendMs / 60_000, result["max"].Battery!.TransmitMah, 0.03 * result["max"].Battery!.TransmitMah);
        Assert.IsGreaterThan(days, result["dp"].BatteryDays!.Value);
    }

    [TestMethod]
    [DataRow("sleep_ua = 20", "sleep_ua = 2000", "Sleep dominates")]
    [DataRow("wake_ms = 30", "wake_ms = 3000", "The processor dominates")]
    public void WhatDominatesIsSaidFirstWithWhatWouldHelp(string usual, string costly, string opening)
    {
        string verdict = Run(Node.Replace(usual, costly, StringComparison.Ordinal)).Verdict;
        Assert.StartsWith(opening, verdict);
        Assert.Contains("What would help", verdict);
    }

    [TestMethod]
    public void WhenTheRadioTakesMostNothingElseIsBlamed() =>
        Assert.DoesNotContain("dominates", Run("active_ma = 1\nsleep_ua = 1\nwake_ms = 1\ninterval_s = 10\nbattery_mah = 2000").Verdict);

    /// <summary>A frame of 51 ms needs 5.2 s at 1%.</summary>
    [TestMethod]
    [DataRow(5, true)]
    [DataRow(6, false)]
    public void AnIntervalThatBreaksTheDutyCycleIsWarnedOf(int intervalS, bool warned) => Assert.AreEqual(
        warned,
        Run(Node.Replace("= 60", $"= {intervalS}", StringComparison.Ordinal))
            .Warnings.Any(text => text.Contains("duty cycle", StringComparison.Ordinal)));

    private static Comparison Run(string node)
    {
        string profile = SyntheticLink.ProfileText().Replace("max_dbm = 20", "max_dbm = 14\nregion = \"eu868\"", StringComparison.Ordinal);
        string log = "tx_dbm,ack,rssi\n" + string.Concat(Enumerable.Repeat("14,1,-70\n14,1,-71\n", 400));
        return Emulation.Run(SyntheticLink.ProfileOf(log, $"{profile}\n[node]\n{node}"), new EmulationOptions { Runs = 4 });
    }
}
