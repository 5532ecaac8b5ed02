using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads a real radio's powers, with the supply current at each.</summary>
internal static class PowerReader
{
    public const string TransmitMa = "radio.tx_ma";

    private const string Dbm = "radio.dbm";
    private const string MinDbm = "radio.min_dbm";
    private const string MaxDbm = "radio.max_dbm";
    private const string Currents = "radio.currents";

    /// <summary>All that the radio has, rising.</summary>
    public static (int Dbm, double Ma)[] Read(ProfileFields fields, RadioPreset? preset)
    {
        if (preset is null && !fields.Has(Dbm) && !fields.Has(TransmitMa))
        {
            throw fields.Missing(
                "radio.chip", "\"sx1262\" or another preset, or your own lists dbm and tx_ma: a real link needs a real radio");
        }

        if (fields.Has(Currents) && (fields.Has(TransmitMa) || preset?.Chip != "sx1262"))
        {
            throw fields.Error(
                Currents,
                $"chooses among the SX1262's presets, and does not apply to another chip or to your own {TransmitMa}. Remove it.");
        }

        return preset is null || fields.Has(TransmitMa) ? ReadOwn(fields, preset) : ReadPreset(fields, preset);
    }

    /// <summary>Those that the profile's limits, the law and the stack allow.</summary>
    public static (int Dbm, double Ma)[] Allowed(ProfileFields fields, (int Dbm, double Ma)[] levels, Region? region, bool isLoRaWan)
    {
        (int lowest, int highest) = (levels[0].Dbm, levels[^1].Dbm);
        double least = fields.Number(MinDbm, Bounds.TransmitDbm) ?? lowest;
        double most = fields.Number(MaxDbm, Bounds.TransmitDbm) ?? highest;
        var allowed = Array.FindAll(levels, level => level.Dbm >= least && level.Dbm <= most);
        if (allowed.Length == 0)
        {
            string fix = Invariant($"The radio's levels run from {lowest} to {highest} dBm; set min_dbm and max_dbm to include some.");
            throw fields.Error(most < lowest ? MaxDbm : MinDbm, Invariant($"leaves no level from {least} to {most} dBm. {fix}"));
        }

        if (most >= highest + 1)
        {
            fields.Warn(MaxDbm, Invariant($"is {most}, but the radio stops at {highest} dBm."));
        }

        if (region is not null)
        {
            allowed = RegionReader.LegalPowers(fields, region, allowed);
        }

        return !isLoRaWan ? allowed
            : Array.FindAll(allowed, level => LoRaWan.IsPowerStep(level.Dbm)) is { Length: > 0 } steps ? steps
            : throw fields.Error(
                RateReader.LoRaWanKey, "leaves no level: its powers are 2, 4, 6 dBm and so on. Widen min_dbm and max_dbm.");
    }

    private static (int Dbm, double Ma)[] ReadPreset(ProfileFields fields, RadioPreset preset)
    {
        double[] currents = fields.Choice(Currents, Sx1262Currents.Names) is { } name ? Sx1262Currents.Named(name) : preset.TransmitMa;
        (int Dbm, double Ma)[] levels = [.. preset.Dbm.Zip(currents)];
        if (ReadDbm(fields, preset) is not { } picked)
        {
            return levels;
        }

        int absent = Array.FindIndex(picked, dbm => !preset.Dbm.Contains(dbm));
        return absent < 0
            ? Array.FindAll(levels, level => picked.Contains(level.Dbm))
            : throw fields.Error(
                Dbm, absent, Invariant($"is {picked[absent]}, but the chip has only {string.Join(", ", preset.Dbm)} dBm."));
    }

    private static (int Dbm, double Ma)[] ReadOwn(ProfileFields fields, RadioPreset? preset)
    {
        int[] dbm = ReadDbm(fields, preset) ?? throw fields.Missing(Dbm, "[2, 8, 14] (the level for each of tx_ma)");
        double[] milliamps = fields.Numbers(TransmitMa, Bounds.Milliamps, Limits.Levels)
            ?? throw fields.Missing(TransmitMa, "[25, 40, 90] (the current at each of dbm)");
        return milliamps.Length == dbm.Length
            ? [.. dbm.Zip(milliamps)]
            : throw fields.Error(TransmitMa, $"has {milliamps.Length} values, but {Dbm} has {dbm.Length}. Give a current for each level.");
    }

    private static int[]? ReadDbm(ProfileFields fields, RadioPreset? preset)
    {
        var range = preset is null ? Bounds.TransmitDbm with { IsWhole = true } : Bounds.Whole(preset.LowestDbm, preset.HighestDbm);
        if (fields.Numbers(Dbm, range, Limits.Levels) is not { } dbm)
        {
            return null;
        }

        fields.RequireRising(Dbm, Array.ConvertAll(dbm, level => (float)level));
        return Array.ConvertAll(dbm, level => (int)level);
    }
}
