using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.VirtualRadio;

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
        ["injected"] = new JsonObject(report.Injected.Select(fault => KeyValuePair.Create<string, JsonNode?>(fault.Key, fault.Value))),
    };

    public static void Print(RunReport report, LinkPlan plan, string bus, Terminal terminal)
    {
        string chip = plan.Radio.Chip!.ToUpperInvariant();
        terminal.Line(bus == "virtual" ? $"The firmware on two virtual {chip} chips, over the second half of the profile's log." : $"The firmware on an {chip} at --bus {bus}.");
        if (report.Slots > 0)
        {
            terminal.Line($"Packets: {report.Sent} sent, {report.Delivered} acknowledged, {report.Dropped} dropped, {report.Refused} refused, {report.Abandoned} abandoned.");
            terminal.Line($"Slots:   {report.Slots}, with {report.Frames} frames, {report.WaitedSlots} waited out and {report.DeferredSlots} deferred by the duty cycle.");
        }

        if (report.Duplicates != null)
        {
            terminal.Line($"Arrived: {report.Received} packets, {report.Duplicates} twice, {report.Altered} altered.");
            terminal.Line($"Air:     {report.PeakDutyCycle * 100:F2}% of the fullest hour, of {plan.Settings.DutyCyclePermille / 10.0}% allowed.");
        }

        if (report.Injected.Count > 0 || report.RadioFaults > 0)
        {
            terminal.Line($"Faults:  {report.Injected.Values.Sum()} injected, {report.RadioFaults} of the radio found by the drivers.");
        }

        terminal.Line(
            report.Slots == 0 ? $"Received {report.Received ?? 0} packets."
            : report.Delivered == 0 ? "No packet was acknowledged."
            : $"Delivered {report.Delivery * 100:F1}% at {report.EnergyPerDelivered:F2} mJ a packet by the profile's currents, never above {report.MaxDbm} dBm.");
    }
}
