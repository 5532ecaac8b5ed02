namespace Slbpc.Cli.Init;

/// <summary>The profile keys that `init` sets, beside those that say how to read a log.</summary>
internal static class Keys
{
    public const string Chip = "radio.chip";
    public const string Region = "radio.region";
    public const string SpreadingFactor = "radio.spreading_factor";
    public const string Bandwidth = "radio.bandwidth_khz";
    public const string BitRate = "radio.bit_rate";
    public const string LoRaWan = "radio.lorawan";
    public const string Hopping = "radio.hopping";
    public const string MaxDbm = "radio.max_dbm";
    public const string Sensitivity = "radio.sensitivity_dbm";
    public const string Noise = "channel.noise";
    public const string PathLoss = "channel.path_loss_db";
    public const string Feedback = "channel.feedback";
    public const string Board = "node.board";
    public const string Cell = "node.cell";
    public const string BatteryMah = "node.battery_mah";
    public const string Interval = "node.interval_s";
    public const string ActiveMa = "node.active_ma";
    public const string SleepUa = "node.sleep_ua";
    public const string WakeMs = "node.wake_ms";
    public const string Deadline = "queue.deadline";
    public const string Delivery = "goal.delivery";

    /// <summary>What a column holds, in words for the user.</summary>
    public static string Describe(ColumnRole role) => role switch
    {
        ColumnRole.Rssi => "The RSSI of the frames sent",
        ColumnRole.Sequence => "The packet counter",
        ColumnRole.Ack => "Whether the packet arrived",
        ColumnRole.Power => "The transmit power",
        ColumnRole.Snr => "The SNR",
        ColumnRole.Sender => "Which device sent the frame",
        ColumnRole.Gateway => "Which gateway heard the frame",
        ColumnRole.Time => "The time",
        ColumnRole.Rate => "The spreading factor or data rate",
        _ => "The bandwidth",
    };
}
