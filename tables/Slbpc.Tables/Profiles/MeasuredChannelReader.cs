using Slbpc.Logs.Reading;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Radios;
using static System.FormattableString;
using static Slbpc.Tables.Profiles.LogKeys;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the keys of [channel] that name a log or a noise trace, and through them the file.</summary>
internal static class MeasuredChannelReader
{
    private const string Noise = "channel.noise";
    private const string PathLoss = "channel.path_loss_db";

    public static NoiseChannel ReadNoise(ProfileFields fields, LogSource logs, RadioSpec radio)
    {
        double pathLossDb = fields.Number(PathLoss, new Bounds(0, 220))
            ?? throw fields.Missing(PathLoss, "85 (the power sent minus the RSSI it arrives with)");
        var options = ReadOptions(fields, [ColumnRole.Rssi]);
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
        var options = ReadOptions(fields, Enum.GetValues<ColumnRole>()) with
        {
            Senders = fields.Texts(Sender) ?? [],
            Gateway = fields.Text(Gateway),
            Region = radio.Region?.Name,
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

        bool mayBeRelative = offsetDb is null && log.LooksRelative && radio.Dbm[^1] > 0;
        if (mayBeRelative)
        {
            fields.Warn(
                PowerOffset,
                "is not given, and no power in the log is above 0. If they are relative, give the dBm that 0 stands for; else give 0.");
        }

        log = log.WithPower((float)(txDbm ?? 0), (float)(offsetDb ?? 0));
        if (Impossible(log) is { } powers)
        {
            string fix = $"Correct {PowerOffset} or {Column(ColumnRole.Power)} so that they are dBm.";
            throw fields.Error(offsetDb is null ? Log : PowerOffset, $"gives {powers} {fix}");
        }

        if (offsetDb is null && !mayBeRelative && Lacking(log, radio) is { } lacking)
        {
            fields.Warn(log.HasPower ? Log : TxDbm, $"gives {lacking}");
        }

        return new LoggedChannel(radio, logs.FullPath(name), log);
    }

    /// <summary>Each sender's link in a log that no profile describes. What was assumed is among each log's warnings.</summary>
    /// <param name="file">The log.</param>
    /// <param name="radio">The radio that is to replay it.</param>
    /// <param name="txDbm">For a log without powers; null for the radio's highest.</param>
    public static LoggedChannel[] OpenAll(string file, RadioSpec radio, double? txDbm)
    {
        PacketLog log = LogReader.ReadPackets(file, new LogOptions { Senders = [LogOptions.AllSenders], Region = radio.Region?.Name });
        double fullDbm = txDbm ?? radio.Dbm[^1];
        bool isRelative = log.LooksRelative && fullDbm > 0;
        List<string> assumed = [];
        if (isRelative || (!log.HasPower && txDbm is null))
        {
            string doubt = isRelative ? "the powers look relative, so their top" : "it has no power column, so its power";
            assumed.Add(Invariant($"{doubt} is taken to be {fullDbm} dBm. Give another with --tx-dbm."));
        }

        if (radio.Rates.Length > 1 && radio.Rates[0].Modulation is not null && log.Attempts[0].SpreadingFactor == 0)
        {
            assumed.Add(
                $"it does not give its rate, which is taken to be the profile's first, {(radio.ListedRate ?? radio.Rates[0]).Name}.");
        }

        log = log.WithPower((float)fullDbm, isRelative ? (float)(fullDbm - Math.Round(log.PowerRange().Most)) : 0);
        if (Impossible(log) is { } powers)
        {
            throw new InputException(file, $"has {powers} Correct them, or describe the log in a profile with `slbpc init --log`.");
        }

        if (!isRelative && Lacking(log, radio) is { } lacking)
        {
            assumed.Add($"it has {lacking}");
        }

        string[] warnings = [.. log.Warnings, .. assumed.Select(warning => $"{file}: {warning}")];
        IEnumerable<PacketLog> senders = log.Senders.Count > 0 ? log.Senders : [log];
        return [.. senders.Select(sender => new LoggedChannel(radio, Path.GetFullPath(file), sender with { Warnings = warnings }))];
    }

    private static string? Impossible(PacketLog log) =>
        log.PowerRange() is var (least, most) && Bounds.TransmitDbm.Contains(least) && Bounds.TransmitDbm.Contains(most)
            ? null
            : Invariant($"powers of {least} to {most} dBm, which no radio sends.");

    private static string? Lacking(PacketLog log, RadioSpec radio)
    {
        var (least, most) = log.PowerRange();
        RadioPreset? chip = radio.Chip is null ? null : RadioPreset.Named(radio.Chip);
        if (chip is null || (least > chip.LowestDbm - 1 && most < chip.HighestDbm + 1))
        {
            return null;
        }

        return Invariant($"a power of {(most > chip.HighestDbm ? most : least):0.#} dBm, which the {chip.Chip} lacks: ")
            + Invariant($"it sends from {chip.LowestDbm} to {chip.HighestDbm} dBm. Check the chip, and that the power is in dBm.");
    }

    private static string ReadName(ProfileFields fields, string key, LogSource logs)
    {
        string name = fields.Text(key) ?? "";
        return logs.Exists(name) ? name : throw fields.Error(
            key, $"names {UserText.Quote(name, 200)}, but there is no such file. The path is relative to the profile's folder.");
    }

    private static LogOptions ReadOptions(ProfileFields fields, ColumnRole[] roles)
    {
        fields.HasTable(Columns, "{ rssi = \"RSSI\", sequence = 1 }");
        return new LogOptions
        {
            Columns = ChosenColumns(roles, key => ReadColumn(fields, key)),
            Sheet = fields.Text(Sheet),
            NegateRssi = fields.Flag(NegateRssi) ?? false,
            RssiOffsetDb = fields.Number(RssiOffset, Bounds.OffsetDb) ?? 0,
        };
    }

    private static ColumnChoice? ReadColumn(ProfileFields fields, string key) =>
        fields.IsText(key) ? new ColumnChoice(fields.Text(key), 0)
        : fields.Whole(key, 1, int.MaxValue) is { } number ? new ColumnChoice(null, number)
        : null;
}
