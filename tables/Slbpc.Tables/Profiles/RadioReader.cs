using Slbpc.Link;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the [radio] of a real link: a preset, the user's own figures, or a preset with some of them replaced.</summary>
internal static class RadioReader
{
    public static RadioSpec Read(ProfileFields fields)
    {
        var preset = fields.Choice("radio.chip", RadioPreset.Names) is { } chip ? RadioPreset.Named(chip) : null;
        var levels = PowerReader.Read(fields, preset);
        string? regionName = RegionReader.ReadName(fields, preset);
        var rateReader = new RateReader(fields, preset, regionName);
        Rate[] listed = rateReader.Read();
        Region? region = regionName is null ? null : RegionReader.Read(fields, regionName, listed, rateReader.IsLoRaWan);
        Rate[] legal = region is null ? listed : RegionReader.LegalRates(fields, region, listed);
        levels = PowerReader.Allowed(fields, levels, region, rateReader.IsLoRaWan);
        var radio = new RadioSpec
        {
            Chip = preset?.Chip,
            Dbm = Array.ConvertAll(levels, level => level.Dbm),
            TransmitMa = Array.ConvertAll(levels, level => level.Ma),
            Rates = [.. legal.OrderByDescending(rate => rate.SensitivityDbm).ThenBy(rate => rate.AirTimeMs)],
            ListedRate = listed[0],
            SensitivityIsGiven = fields.Has(RateReader.Sensitivity),
            ReceiveMa = fields.Number("radio.rx_ma", Bounds.Milliamps with { Least = 0 })
                ?? preset?.ReceiveMa
                ?? throw fields.Missing("radio.rx_ma", "5 (the current while listening)"),
            ProcessorMa = NodeReader.ProcessorMa(fields),
            SupplyVolts = fields.Number("radio.supply_volts", new Bounds(0.1, 60)) ?? 3.3,
            FrameBytes = rateReader.FrameBytes,
            SenseMs = fields.Number("radio.sense_ms", Bounds.Milliseconds) ?? Frame.SenseMicroseconds / 1000.0,
            Region = region,
            Estimates = fields.Has(PowerReader.TransmitMa) ? null : preset?.Estimates,
        };
        fields.RefuseUnused("radio", rateReader.Kind);
        radio = NodeTiming.Apply(fields, WithFewEnoughRates(fields, radio, rateReader.Key), rateReader.IsLoRaWan);
        string rungs = $"gives {radio.Rungs.Length} rungs, and a table holds at most {Limits.Levels}.";
        return radio.Rungs.Length <= Limits.Levels
            ? radio
            : throw fields.Error(rateReader.Key, $"{rungs} List fewer rates, or raise min_dbm.");
    }

    /// <summary>A list of spreading factors times a list of bandwidths soon gives too many rates, but some of those hold no rung.</summary>
    private static RadioSpec WithFewEnoughRates(ProfileFields fields, RadioSpec radio, string key)
    {
        if (radio.Rates.Length <= Limits.Rates)
        {
            return radio;
        }

        Rate[] useful = [.. radio.Rungs.Select(rung => rung.Rate).Distinct().Order().Select(rate => radio.Rates[rate])];
        if (useful.Length > Limits.Rates)
        {
            throw fields.Error(key, $"gives {radio.Rates.Length} rates, and a table holds at most {Limits.Rates}. List fewer.");
        }

        string idle = string.Join(", ", radio.Rates.Except(useful).Select(rate => rate.Name));
        fields.Warn(key, $"gives more than the {Limits.Rates} rates that a table holds. Left out, since others do better: {idle}.");
        return radio with { Rates = useful };
    }
}
