using Slbpc.Link;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads a profile's [node]: a board and a cell, the user's own figures, or presets with some of them replaced.</summary>
internal static class NodeReader
{
    private const string Board = "node.board";
    private const string Cell = "node.cell";
    private const string ActiveMa = "node.active_ma";
    private const string SleepUa = "node.sleep_ua";
    private const string WakeMs = "node.wake_ms";
    private const string LightSleepUa = "node.light_sleep_ua";
    private const string LightWakeMs = "node.light_wake_ms";
    private const string BatteryMah = "node.battery_mah";
    private const string Interval = "node.interval_s";
    private const string Address = "node.address";
    private const string ReceiverAddress = "node.receiver_address";
    private const double UsualBatteryMah = 2000;

    /// <summary>A node saves its state to flash before each deep sleep, so at shorter intervals it sleeps lightly.</summary>
    private const double ShortestDeepSleepS = SleepSettings.ShortestDeepIntervalMs / 1000.0;

    private static readonly string[] ChargeKeys = [Board, Cell, ActiveMa, SleepUa, WakeMs, LightSleepUa, LightWakeMs, BatteryMah];
    private static readonly Bounds Microamps = new(0, 100_000_000);

    /// <summary>What the processor draws awake; 0 if the profile does not say.</summary>
    public static double ProcessorMa(ProfileFields fields) =>
        fields.Number(ActiveMa, Bounds.Milliamps with { Least = 0 }) ?? ReadBoard(fields)?.ActiveMa ?? 0;

    public static NetworkSpec ReadNetwork(ProfileFields fields, ChannelSpec channel)
    {
        if (fields.HasTable("node", "[node]") && channel is not RealChannel)
        {
            throw fields.Error("node", "describes the device around a real radio, and does not apply to an abstract model. Remove it.");
        }

        var usual = new NetworkSpec();
        var network = new NetworkSpec
        {
            Address = (byte?)fields.Whole(Address, 0, byte.MaxValue) ?? usual.Address,
            ReceiverAddress = (byte?)fields.Whole(ReceiverAddress, 0, byte.MaxValue) ?? usual.ReceiverAddress,
            ReceiverHearsOneRate = NodeTiming.ReceiverIsNode(fields),
            CallMicroseconds = NodeTiming.CallMicroseconds(fields),
            NetworkId = (ushort?)fields.Whole("node.network", 0, ushort.MaxValue),
            IntervalS = fields.Number(Interval, new Bounds(0.001, 100_000_000)) ?? (channel as LoggedChannel)?.Log.IntervalS,
        };
        return network.Address != network.ReceiverAddress
            ? network
            : throw fields.Error(
                fields.Has(Address) ? Address : ReceiverAddress, $"is {network.Address}, as is the other end's. Give each end its own.");
    }

    /// <summary>Null if the profile says nothing of the device's charge.</summary>
    public static NodeSpec? Read(ProfileFields fields, NetworkSpec network)
    {
        if (!Array.Exists(ChargeKeys, fields.Has))
        {
            return null;
        }

        BoardPreset? board = ReadBoard(fields);
        if (board is null && !fields.Has(ActiveMa))
        {
            throw fields.Missing(ActiveMa, "12 (the processor's current while awake), or name a board");
        }

        CellPreset? cell = fields.Choice(Cell, CellPreset.Names) is { } name ? CellPreset.Named(name) : null;
        double activeMa = ProcessorMa(fields);
        double intervalS = network.IntervalS ?? NetworkSpec.UsualIntervalS;
        (SleepMode deep, SleepMode? light) = ReadSleeps(fields, board);
        bool wearsFlash = intervalS < ShortestDeepSleepS;
        double Charge(SleepMode mode) => mode.Microcoulombs(activeMa, intervalS);
        SleepMode sleep = light is not null && (wearsFlash || Charge(light) < Charge(deep)) ? light : deep;
        if (sleep.WakeMs / 1000 > intervalS)
        {
            string awake = Invariant($"the processor is awake for {sleep.WakeMs} ms a packet");
            throw fields.Error(Interval, Invariant($"is {intervalS} s, but {awake}. Lengthen the interval, or shorten {WakeMs}."));
        }

        double batteryMah = fields.Number(BatteryMah, new Bounds(0.001, 1e9)) ?? cell?.UsableMah ?? UsualBatteryMah;
        string[] estimates = [.. Estimates(fields, board, cell, network)];
        return new NodeSpec(activeMa, sleep.Ua, sleep.WakeMs, intervalS, batteryMah)
        {
            SelfDischargePerYear = cell?.SelfDischargePerYear ?? 0,
            Board = board?.Name,
            Deep = deep,
            Light = light,
            Estimates = estimates.Length == 0 ? null : string.Join(' ', estimates),
        };
    }

    private static BoardPreset? ReadBoard(ProfileFields fields) =>
        fields.Choice(Board, BoardPreset.Names) is { } name ? BoardPreset.Named(name) : null;

    private static (SleepMode Deep, SleepMode? Light) ReadSleeps(ProfileFields fields, BoardPreset? board)
    {
        SleepMode Read(string current, string time, SleepMode? preset) => new(
            fields.Number(current, Microamps) ?? preset?.Ua ?? throw fields.Missing(current, "20 (the whole board's current asleep)"),
            fields.Number(time, Bounds.Milliseconds) ?? preset?.WakeMs ?? throw fields.Missing(time, "30 (the time awake a packet)"));

        // A user who states how the board sleeps means that sleep, and not the preset's other one.
        SleepMode deep = Read(SleepUa, WakeMs, board?.Deep);
        return fields.Has(LightSleepUa) || fields.Has(LightWakeMs) ? (deep, Read(LightSleepUa, LightWakeMs, board?.Light))
            : fields.Has(SleepUa) || fields.Has(WakeMs) ? (deep, null)
            : (deep, board?.Light);
    }

    private static IEnumerable<string> Estimates(ProfileFields fields, BoardPreset? board, CellPreset? cell, NetworkSpec network)
    {
        if (board is not null && !Array.TrueForAll([ActiveMa, SleepUa, WakeMs], fields.Has))
        {
            yield return board.Estimates;
        }

        if (cell is not null)
        {
            yield return $"The preset figures of the {cell.Name} cell are estimates.";
        }
        else if (!fields.Has(BatteryMah))
        {
            yield return Invariant($"A battery of {UsualBatteryMah} mAh is assumed.");
        }

        if (network.IntervalS is null)
        {
            yield return Invariant($"A packet every {NetworkSpec.UsualIntervalS} s is assumed.");
        }
    }
}
