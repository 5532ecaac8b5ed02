using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio;
using static System.FormattableString;

namespace Slbpc.Cli.Hardware;

/// <summary>The report of `slbpc run`, as JSON and as text.</summary>
internal static class RunOutput
{
    public static JsonObject ToJson(RunReport report, LinkPlan plan, string bus) => new()
    {
        ["bus"] = bus,
        ["chip"] = plan.Radio.Chip,
        ["sent"] = report.Sent,
        ["delivered"] = report.Delivered,
        ["dropped"] = report.Dropped,
        ["refused"] = report.Refused,
        ["abandoned"] = report.Abandoned,
        ["received"] = report.Received,
        ["duplicates"] = report.Duplicates,
        ["altered"] = report.Altered,
        ["acknowledgedButLost"] = report.AcknowledgedButLost,
        ["delivery"] = Json.Number(report.Delivery),
        ["energyPerDelivered"] = Json.Number(report.EnergyPerDelivered),
        ["maxDbm"] = report.MaxDbm,
        ["peakDutyCycle"] = report.PeakDutyCycle,
        ["slots"] = report.Slots,
        ["frames"] = report.Frames,
        ["waitedSlots"] = report.WaitedSlots,
        ["deferredSlots"] = report.DeferredSlots,
        ["radioFaults"] = report.RadioFaults,
        ["longestCallMs"] = report.LongestCallMs,
        ["awakeSeconds"] = report.AwakeSeconds,
        ["asleepSeconds"] = report.AsleepSeconds,
        ["deepSleeps"] = report.DeepSleeps,
        ["coldStarts"] = report.ColdStarts,
        ["batteryDays"] = Json.Number(report.BatteryDays),
        ["batteryDaysAwake"] = Json.Number(report.BatteryDays == null ? null : DaysAwake(plan.Profile.Node!)),
        ["framesByRate"] = new JsonObject(FramesByRate(report, plan).Select(rate => Entry(rate.Name, rate.Frames))),
        ["injected"] = new JsonObject(report.Injected.Select(fault => Entry(fault.Key, fault.Value))),
    };

    /// <summary>The report of a run that sent packets.</summary>
    public static IEnumerable<string> Lines(RunReport report, LinkPlan plan, string bus)
    {
        string chip = plan.Radio.Chip!.ToUpperInvariant();
        string links = plan.Profile.Channel is MeasuredChannel ? "the second half of the profile's log" : $"{report.Links} synthetic links";
        yield return bus == "virtual"
            ? $"The firmware on two virtual {chip} chips, over {links}."
            : $"The firmware on an {chip} at --bus {bus}.";
        yield return $"Packets: {report.Sent} sent, {report.Delivered} acknowledged, {report.Dropped} dropped, "
            + $"{report.Refused} refused, {report.Abandoned} abandoned.";
        yield return $"Slots:   {report.Slots}, with {report.Frames} frames, {report.WaitedSlots} waited out "
            + $"and {report.DeferredSlots} deferred by the duty cycle.";
        if (plan.Setup.Rates.Count > 1)
        {
            yield return $"Frames:  {string.Join(", ", FramesByRate(report, plan).Select(rate => $"{rate.Frames} at {rate.Name}"))}.";
        }

        if (report.Duplicates != null)
        {
            double allowed = plan.Settings.DutyCyclePermille / 10.0;
            yield return $"Arrived: {report.Received} packets, {report.Duplicates} twice, {report.Altered} altered.";
            yield return Invariant($"Air:     {report.PeakDutyCycle * 100:F2}% of the fullest hour, of {allowed}% allowed.");
            yield return Invariant($"Time:    {report.AwakeSeconds:#,0.0} s awake and {report.AsleepSeconds:#,0} s asleep")
                + (report.DeepSleeps > 0 ? $", with {report.DeepSleeps} deep sleeps." : ".");
        }

        if (report.BatteryDays is { } days)
        {
            double awake = DaysAwake(plan.Profile.Node!);
            yield return Invariant($"Battery: {days:#,0.0} days by the profile's currents. Always awake, under {awake:#,0.0}.");
        }

        if (report.Injected.Count > 0 || report.RadioFaults > 0)
        {
            yield return $"Faults:  {report.Injected.Values.Sum()} injected, {report.RadioFaults} of the radio found by the drivers.";
        }

        yield return report.Delivered == 0
            ? "No packet was acknowledged."
            : Invariant($"Delivered {report.Delivery * 100:F1}% at {report.EnergyPerDelivered:F2} mJ a packet by the profile's currents, ")
                + Invariant($"never above {report.MaxDbm} dBm.");
    }

    private static double DaysAwake(NodeSpec node) => node.BatteryMah / node.ActiveMa / TimeSpan.HoursPerDay;

    private static IEnumerable<(string Name, long Frames)> FramesByRate(RunReport report, LinkPlan plan) =>
        plan.Radio.Rates.Select(rate => (rate.Name, report.FramesByRate.GetValueOrDefault(rate.Name)));

    private static KeyValuePair<string, JsonNode?> Entry(string name, long count) => new(name, count);
}
