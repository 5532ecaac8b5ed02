using Slbpc.Tables.Logs;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the [channel] of a real link, and through it the log or the noise trace.</summary>
internal static class MeasuredChannelReader
{
    private const string Log = "channel.log";
    private const string Noise = "channel.noise";
    private const string TxDbm = "channel.tx_dbm";
    private const string PowerOffset = "channel.power_offset_db";
    private const string PowerColumn = "channel.columns.power";

    public static NoiseChannel ReadNoise(ProfileFields fields, LogSource logs, RadioSpec radio)
    {
        double pathLossDb = fields.Number("channel.path_loss_db", new Bounds(0, 220)) ?? throw fields.Missing("channel.path_loss_db", "85 (the power sent minus the RSSI it arrives with)");
        var options = ReadOptions(fields);
        string name = ReadName(fields, Noise, logs);
        fields.RefuseUnused("channel", "a noise trace");
        var trace = logs.Noise(name, options);
        fields.Warnings.AddRange(trace.Warnings);
        return new NoiseChannel(radio, logs.FullPath(name), trace, pathLossDb);
    }

    public static LoggedChannel ReadLog(ProfileFields fields, LogSource logs, RadioSpec radio)
    {
        double? txDbm = fields.Number(TxDbm, Bounds.TransmitDbm);
        double? offsetDb = fields.Number(PowerOffset, Bounds.OffsetDb);
        var options = ReadOptions(fields) with
        {
            Sequence = ReadColumn(fields, "sequence"),
            Ack = ReadColumn(fields, "ack"),
            Power = ReadColumn(fields, "power"),
            Snr = ReadColumn(fields, "snr"),
        };
        string name = ReadName(fields, Log, logs);
        fields.RefuseUnused("channel", "a packet log");
        var log = logs.Packets(name, options);
        fields.Warnings.AddRange(log.Warnings);
        if (log.HasPower && txDbm is not null)
        {
            fields.Warn(TxDbm, "is not used, because the log has a power column. Remove it, or set columns.power = \"none\".");
        }

        if (!log.HasPower && txDbm is null)
        {
            throw fields.Missing(TxDbm, "14 (the power that the log was recorded at), since the log has no power column");
        }

        if (offsetDb is null && log.LooksRelative && radio.Dbm[^1] > 0)
        {
            fields.Warn(PowerOffset, "is not given, and no power in the log is above 0. If they are relative, give the dBm that 0 stands for; if they are dBm, give 0.");
        }

        log = log.WithPower((float)(txDbm ?? 0), (float)(offsetDb ?? 0));
        var (least, most) = log.PowerRange();
        return Bounds.TransmitDbm.Contains(least) && Bounds.TransmitDbm.Contains(most)
            ? new LoggedChannel(radio, logs.FullPath(name), log)
            : throw fields.Error(
                offsetDb is null ? Log : PowerOffset,
                Invariant($"gives powers of {least} to {most} dBm, which no radio sends. Correct {PowerOffset} or {PowerColumn} so that they are dBm."));
    }

    private static string ReadName(ProfileFields fields, string key, LogSource logs)
    {
        string name = fields.Text(key) ?? "";
        return logs.Exists(name)
            ? name
            : throw fields.Error(key, $"names {UserText.Quote(name, 200)}, but there is no such file. The path is relative to the profile's folder.");
    }

    private static LogOptions ReadOptions(ProfileFields fields)
    {
        fields.HasTable("channel.columns", "{ rssi = \"RSSI\", sequence = 1 }");
        return new LogOptions
        {
            Rssi = ReadColumn(fields, "rssi"),
            NegateRssi = fields.Flag("channel.negate_rssi") ?? false,
            RssiOffsetDb = fields.Number("channel.rssi_offset_db", Bounds.OffsetDb) ?? 0,
        };
    }

    private static ColumnChoice? ReadColumn(ProfileFields fields, string role)
    {
        string key = "channel.columns." + role;
        return fields.IsText(key) ? new ColumnChoice(fields.Text(key), 0)
            : fields.Whole(key, 1, Limits.LogColumns) is { } number ? new ColumnChoice(null, number)
            : null;
    }
}
