namespace Slbpc.Tables.Profiles;

/// <summary>The keys that say how to read a log or a noise trace.</summary>
internal static class LogKeys
{
    public static readonly string[] All =
    [
        "channel.log", "channel.tx_dbm", "channel.power_offset_db", "channel.negate_rssi", "channel.rssi_offset_db", "channel.columns",
        "channel.columns.rssi", "channel.columns.sequence", "channel.columns.ack", "channel.columns.power", "channel.columns.snr",
    ];
}
