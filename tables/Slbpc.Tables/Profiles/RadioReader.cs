using Slbpc.Link;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the [radio] of a real link: a preset, the user's own figures, or a preset with some of them replaced.</summary>
internal static class RadioReader
{
    private const string Dbm = "radio.dbm";
    private const string TransmitMa = "radio.tx_ma";
    private static readonly Bounds Milliamps = new(0.001, 100_000);
    private static readonly Bounds Milliseconds = new(0, 600_000);

    public static RadioSpec Read(ProfileFields fields)
    {
        var preset = fields.Choice("radio.chip", RadioPreset.Names) is { } chip ? RadioPreset.Named(chip) : null;
        bool hasOwnLevels = fields.Has(Dbm) || fields.Has(TransmitMa);
        var (dbm, milliamps) = hasOwnLevels ? ReadOwnLevels(fields, preset)
            : preset is not null ? (preset.Dbm, ReadCurrents(fields, preset))
            : throw fields.Missing("radio.chip", "\"sx1262\" or \"sx1276\", or your own lists dbm and tx_ma: a real link needs a real radio");
        if (fields.Has("radio.currents") && (hasOwnLevels || preset?.Chip != "sx1262"))
        {
            throw fields.Error("radio.currents", "chooses among the SX1262's presets, and does not apply to another chip or to your own radio.tx_ma. Remove it.");
        }

        var allowed = ReadAllowedLevels(fields, dbm);
        var modulation = ReadModulation(fields);
        int frameBytes = fields.Whole("radio.frame_bytes", Frame.OverheadBytes + 1, LoRaModulation.MaxFrameBytes) ?? RadioSpec.DefaultFrameBytes;
        var radio = new RadioSpec
        {
            Chip = preset?.Chip,
            Dbm = dbm[allowed],
            TransmitMa = milliamps[allowed],
            ReceiveMa = fields.Number("radio.rx_ma", Milliamps with { Least = 0 }) ?? preset?.ReceiveMa ?? throw fields.Missing("radio.rx_ma", "5 (the current while listening)"),
            SupplyVolts = fields.Number("radio.supply_volts", new Bounds(0.1, 60)) ?? 3.3,
            Modulation = modulation,
            FrameBytes = frameBytes,
            AirTimeMs = fields.Number("radio.air_time_ms", Milliseconds with { Least = 0.001 }) ?? modulation.AirTimeMicroseconds(frameBytes) / 1000.0,
            AckListenMs = fields.Number("radio.ack_listen_ms", Milliseconds) ?? Frame.AckListenMicroseconds(modulation) / 1000.0,
            SenseMs = fields.Number("radio.sense_ms", Milliseconds) ?? Frame.SenseMicroseconds / 1000.0,
            SensitivityDbm = fields.Number("radio.sensitivity_dbm", new Bounds(-200, -10)) ?? LoRaReception.SensitivityDbm(modulation),
            RequiredSnrDb = fields.Number("radio.required_snr_db", new Bounds(-60, 60)) ?? LoRaReception.RequiredSnrDb(modulation),
            Estimates = hasOwnLevels ? null : preset?.Estimates,
        };
        fields.RefuseUnused("radio", "a real radio, whose levels come from radio.chip or radio.dbm");
        if (preset is null)
        {
            WarnOfLoRaDefaults(fields);
        }

        return radio;
    }

    private static double[] ReadCurrents(ProfileFields fields, RadioPreset preset) =>
        preset.Chip == "sx1262" && fields.Choice("radio.currents", Sx1262Currents.Names) is { } name ? Sx1262Currents.Named(name) : preset.TransmitMa;

    private static (int[] Dbm, double[] Milliamps) ReadOwnLevels(ProfileFields fields, RadioPreset? preset)
    {
        var range = preset is null ? Bounds.TransmitDbm with { IsWhole = true } : Bounds.Whole(preset.LowestDbm, preset.HighestDbm);
        double[] dbm = fields.Numbers(Dbm, range, Limits.Levels) ?? throw fields.Missing(Dbm, "[2, 8, 14] (the level for each of tx_ma)");
        double[] milliamps = fields.Numbers(TransmitMa, Milliamps, Limits.Levels) ?? throw fields.Missing(TransmitMa, "[25, 40, 90] (the current at each of dbm)");
        fields.RequireRising(Dbm, Array.ConvertAll(dbm, level => (float)level));
        return milliamps.Length == dbm.Length
            ? (Array.ConvertAll(dbm, level => (int)level), milliamps)
            : throw fields.Error(TransmitMa, $"has {milliamps.Length} values, but {Dbm} has {dbm.Length}. Give a current for each level.");
    }

    private static Range ReadAllowedLevels(ProfileFields fields, int[] dbm)
    {
        double least = fields.Number("radio.min_dbm", Bounds.TransmitDbm) ?? dbm[0];
        double most = fields.Number("radio.max_dbm", Bounds.TransmitDbm) ?? dbm[^1];
        int first = Array.FindIndex(dbm, level => level >= least);
        int last = Array.FindLastIndex(dbm, level => level <= most);
        if (first < 0 || last < first)
        {
            throw fields.Error(
                last < 0 ? "radio.max_dbm" : "radio.min_dbm",
                Invariant($"leaves no level from {least} to {most} dBm. The radio's levels run from {dbm[0]} to {dbm[^1]} dBm; set min_dbm and max_dbm to include some."));
        }

        if (most >= dbm[^1] + 1)
        {
            fields.Warn("radio.max_dbm", Invariant($"is {most}, but the radio stops at {dbm[^1]} dBm."));
        }

        return first..(last + 1);
    }

    private static LoRaModulation ReadModulation(ProfileFields fields)
    {
        const string Bandwidth = "radio.bandwidth_khz";
        double kilohertz = fields.Number(Bandwidth, new Bounds(62.5, 500)) ?? 125;
        return new LoRaModulation(
            fields.Whole("radio.spreading_factor", 7, 12) ?? 7,
            kilohertz is 62.5 or 125 or 250 or 500 ? (int)(kilohertz * 1000) : throw fields.Error(Bandwidth, "must be 62.5, 125, 250 or 500."),
            fields.Whole("radio.coding_rate", 5, 8) ?? 5,
            fields.Whole("radio.preamble_symbols", 6, 1000) ?? 8);
    }

    /// <summary>A radio with its own air time is probably not LoRa, so LoRa's figures would be wrong for it.</summary>
    private static void WarnOfLoRaDefaults(ProfileFields fields)
    {
        string[] keys = ["radio.ack_listen_ms", "radio.sensitivity_dbm", "radio.required_snr_db"];
        foreach (string key in keys.Where(key => fields.Has("radio.air_time_ms") && !fields.Has(key)))
        {
            fields.Warn(key, "is not given, so LoRa's figure is used. Set it if this is another kind of radio.");
        }
    }
}
