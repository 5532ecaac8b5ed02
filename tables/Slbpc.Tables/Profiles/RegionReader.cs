using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads a radio's region, and keeps what is legal there.</summary>
internal static class RegionReader
{
    public const string Key = "radio.region";

    private const string Frequency = "radio.frequency_mhz";
    private const string Antenna = "radio.antenna_dbi";
    private const string Hopping = "radio.hopping";

    public static string? ReadName(ProfileFields fields, RadioPreset? preset)
    {
        string? name = fields.Choice(Key, Region.Names);
        if (name is null && Array.Find([Frequency, Antenna, Hopping], fields.Has) is { } idle)
        {
            throw fields.Error(idle, $"only decides what is legal in a region. Add {Key}, or remove it.");
        }

        return name is not null && preset is { IsSubGigahertz: false }
            ? throw fields.Error(Key, $"is a band below 1 GHz, but the {preset.Chip} sends at 2.4 GHz. Remove it.")
            : name;
    }

    public static Region Read(ProfileFields fields, string name, Rate[] rates, bool isLoRaWan)
    {
        double? megahertz = fields.Number(Frequency, new Bounds(100, 2000));
        int frequencyHz = megahertz is { } given ? (int)Math.Round(given * 1e6) : Region.UsualFrequencyHz(name, rates);
        Region region = Region.At(name, frequencyHz, fields.Number(Antenna, new Bounds(-20, 30)) ?? Region.DipoleDbi)
            ?? throw fields.Error(
                Frequency, Invariant($"is {megahertz}, but must be inside a band of {name}: {Region.BandsOf(name)} MHz."));
        return region with { Hops = fields.Flag(Hopping) ?? isLoRaWan };
    }

    public static Rate[] LegalRates(ProfileFields fields, Region region, Rate[] rates)
    {
        Rate[] legal = Array.FindAll(rates, rate => region.Objection(rate) is null);
        string leftOut = string.Join("; ", rates.Except(legal).GroupBy(region.Objection, rate => rate.Name)
            .Select(names => $"{string.Join(", ", names)}, since {names.Key}"));
        if (legal.Length == 0)
        {
            throw fields.Error(Key, $"\"{region.Name}\" leaves no rung. It rules out {leftOut}. {Remedy(region, rates[0])}");
        }

        if (legal.Length < rates.Length)
        {
            fields.Warn(Key, $"\"{region.Name}\" leaves out {leftOut}.");
        }

        return legal;
    }

    public static (int Dbm, double Ma)[] LegalPowers(ProfileFields fields, Region region, (int Dbm, double Ma)[] levels)
    {
        var legal = Array.FindAll(levels, level => level.Dbm <= region.CapDbm);
        string limit = Invariant($"the limit is {region.CapDbm} dBm with an antenna of {region.AntennaDbi} dBi");
        if (legal.Length == 0)
        {
            string weakest = Invariant($"the weakest level is {levels[0].Dbm} dBm");
            throw fields.Error(
                Key, $"\"{region.Name}\" leaves no rung: {limit}, and {weakest}. Lower radio.min_dbm, or add weaker levels.");
        }

        if (legal.Length < levels.Length)
        {
            string powers = Invariant($"the powers from {levels[legal.Length].Dbm} to {levels[^1].Dbm} dBm");
            fields.Warn(Key, Invariant($"\"{region.Name}\" leaves out {powers}, since {limit}. Set max_dbm = {region.CapDbm} to agree."));
        }

        return legal;
    }

    private static string Remedy(Region region, Rate rate) => (region, rate.Modulation) switch
    {
        ({ Name: Region.America, Hops: false }, not null) => "Set bandwidth_khz = 500, or hopping = true if your stack changes channel.",
        ({ Name: Region.America, Hops: false }, null) => "Give a faster bit_rate, or hopping = true if your stack changes channel.",
        ({ Name: Region.America }, _) => "List a faster rate, or shorten frame_bytes.",
        _ => "List a narrower or faster rate, or choose another frequency_mhz.",
    };
}
