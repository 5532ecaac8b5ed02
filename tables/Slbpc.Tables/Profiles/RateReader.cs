using Slbpc.Link;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads a real radio's data rates: LoRa's, LoRaWAN's, a list of bit rates, or the user's own figures alone.</summary>
internal sealed class RateReader
{
    public const string Sensitivity = "radio.sensitivity_dbm";
    public const string AirTime = "radio.air_time_ms";
    public const string AckListen = "radio.ack_listen_ms";
    public const string LoRaWanKey = "radio.lorawan";

    private const string SpreadingFactor = "radio.spreading_factor";
    private const string Bandwidth = "radio.bandwidth_khz";
    private const string CodingRate = "radio.coding_rate";
    private const string Preamble = "radio.preamble_symbols";
    private const string DataRate = "radio.data_rate";
    private const string BitRate = "radio.bit_rate";
    private const string RequiredSnr = "radio.required_snr_db";

    /// <summary>Before the region and the ladder thin them out.</summary>
    private const int MostListed = 64;

    private readonly ProfileFields _fields;
    private readonly RadioPreset? _preset;
    private readonly string? _region;

    public RateReader(ProfileFields fields, RadioPreset? preset, string? region)
    {
        (_fields, _preset, _region) = (fields, preset, region);
        bool isLoRaWan = fields.Flag(LoRaWanKey) ?? false;
        bool namesLoRa = preset is not null || Array.Exists([SpreadingFactor, Bandwidth, CodingRate, Preamble], fields.Has);
        Key = isLoRaWan ? DataRate
            : preset?.Fsk is not null || (preset is null && fields.Has(BitRate)) ? BitRate
            : namesLoRa || !fields.Has(AirTime) ? SpreadingFactor
            : AirTime;
        int mostBytes = preset?.Fsk?.MostFrameBytes ?? LoRaModulation.MaxFrameBytes;
        int usualBytes = RadioSpec.DefaultFrameBytes + (isLoRaWan ? LoRaWan.OverheadBytes - Frame.OverheadBytes : 0);
        FrameBytes = fields.Whole("radio.frame_bytes", Frame.OverheadBytes + 1, mostBytes) ?? usualBytes;
    }

    /// <summary>The key that lists this kind of radio's rates.</summary>
    public string Key { get; }

    public int FrameBytes { get; }

    public bool IsLoRaWan => Key == DataRate;

    /// <summary>What kind of radio this is, to explain a key that does not apply.</summary>
    public string Kind => Key switch
    {
        DataRate => $"a LoRaWAN radio, whose rates come from {DataRate}",
        BitRate => $"a radio that is not LoRa, whose rates come from {BitRate}",
        _ => "this radio, whose levels come from radio.chip or radio.dbm",
    };

    /// <summary>In the profile's order.</summary>
    public Rate[] Read()
    {
        Rate[] rates = Key switch
        {
            DataRate => ReadLoRaWan(),
            BitRate => ReadFsk(),
            SpreadingFactor => ReadLoRa(),
            _ => ReadOwn(),
        };
        if (_preset is null && Key != BitRate)
        {
            WarnOfLoRaDefaults();
        }

        double[] sensitivity = Following(Sensitivity, new Bounds(-200, -10), Array.ConvertAll(rates, rate => rate.SensitivityDbm));
        double[] snr = Following(RequiredSnr, new Bounds(-60, 60), Array.ConvertAll(rates, rate => rate.RequiredSnrDb));
        double[]? airTime = ForEach(AirTime, Bounds.Milliseconds with { Least = 0.001 }, rates.Length, oneServesAll: false);
        double[]? ackListen = ForEach(AckListen, Bounds.Milliseconds, rates.Length, oneServesAll: rates[0].Modulation is null);
        return [.. rates.Select((rate, at) => rate with
        {
            SensitivityDbm = sensitivity[at],
            RequiredSnrDb = snr[at],
            AirTimeMs = airTime?[at] ?? rate.AirTimeMs,
            AckListenMs = ackListen?[at] ?? rate.AckListenMs,
        })];
    }

    private Rate[] ReadLoRa()
    {
        double[] factors = Distinct(SpreadingFactor, Bounds.Whole(5, 12)) ?? [7];
        double[] kilohertz = Distinct(Bandwidth, new Bounds(62.5, 500)) ?? [125];
        if (factors.Min() < _preset?.LowestSpreadingFactor)
        {
            string fix = "SF5 and SF6 need an SX1262. List only 7 to 12.";
            throw _fields.Error(SpreadingFactor, Invariant($"has {factors.Min()}, which the {_preset.Chip} lacks. {fix}"));
        }

        if (!Array.TrueForAll(kilohertz, width => width is 62.5 or 125 or 250 or 500))
        {
            throw _fields.Error(Bandwidth, "must be 62.5, 125, 250 or 500, or a list of those.");
        }

        int codingRate = _fields.Whole(CodingRate, 5, 8) ?? 5;
        int preamble = _fields.Whole(Preamble, 6, 1000) ?? 8;
        return
        [
            .. from width in kilohertz
               from factor in factors
               select LoRaReception.RateOf(new LoRaModulation((int)factor, (int)(width * 1000), codingRate, preamble), FrameBytes),
        ];
    }

    private Rate[] ReadLoRaWan()
    {
        string region = _region ?? throw _fields.Missing(RegionReader.Key, "\"eu868\" or \"us915\": LoRaWAN's data rates differ by region");
        if (_preset is { IsLoRa: false })
        {
            throw _fields.Error(LoRaWanKey, $"needs a LoRa chip, which the {_preset.Chip} is not. Remove it.");
        }

        IEnumerable<int> dataRates = Distinct(DataRate, Bounds.Whole(0, LoRaWan.HighestDataRate(region)))?.Select(number => (int)number)
            ?? LoRaWan.UsualDataRates(region);
        return [.. dataRates.Select(dataRate => LoRaWan.RateOf(region, dataRate, FrameBytes))];
    }

    private Rate[] ReadFsk()
    {
        FskModem modem = _preset?.Fsk ?? FskModem.Unknown;
        double[] bitRates = Distinct(BitRate, Bounds.Whole(modem.SlowestBitRate, modem.FastestBitRate)) ?? [modem.UsualBitRate];
        if (modem.OnlyBitRates is { } offered && Array.Find(bitRates, rate => !offered.Contains((int)rate)) is > 0 and var absent)
        {
            throw _fields.Error(BitRate, Invariant($"has {absent}, which the {_preset?.Chip} lacks. It has {string.Join(", ", offered)}."));
        }

        return _preset is not null || _fields.Has(Sensitivity)
            ? Array.ConvertAll(bitRates, bitRate => modem.RateOf((int)bitRate, FrameBytes))
            : throw _fields.Missing(Sensitivity, "-104 (at the first bit rate), or a list with a value for each");
    }

    /// <summary>A rate for each air time. What the profile leaves out is LoRa's, with a warning.</summary>
    private Rate[] ReadOwn()
    {
        int count = _fields.OneOrMore(AirTime, Bounds.Milliseconds, MostListed)?.Length ?? 1;
        Rate usual = LoRaReception.RateOf(new LoRaModulation(), FrameBytes) with { Modulation = null };
        return count == 1 || _fields.IsList(Sensitivity)
            ? [.. Enumerable.Repeat(usual, count)]
            : throw _fields.Error(Sensitivity, $"must be a list, with a value for each of the {count} in {AirTime}.");
    }

    /// <summary>A radio with its own air time is probably not LoRa, so LoRa's figures would be wrong for it.</summary>
    private void WarnOfLoRaDefaults()
    {
        string[] keys = [AckListen, Sensitivity, RequiredSnr];
        foreach (string key in keys.Where(key => _fields.Has(AirTime) && !_fields.Has(key)))
        {
            _fields.Warn(key, "is not given, so LoRa's figure is used. Set it if this is another kind of radio.");
        }
    }

    private double[]? Distinct(string key, Bounds bounds)
    {
        double[]? values = _fields.OneOrMore(key, bounds, MostListed);
        return values?.CountBy(value => value).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } repeated
            ? throw _fields.Error(key, Invariant($"has {repeated.Key} twice. List each once."))
            : values;
    }

    /// <summary>A value for each rate, or one for the first, which moves the others by as much.</summary>
    private double[] Following(string key, Bounds bounds, double[] usual) =>
        _fields.IsList(key) ? ForEach(key, bounds, usual.Length, oneServesAll: false) ?? usual
        : _fields.Number(key, bounds) is { } first ? Array.ConvertAll(usual, value => first + Math.Round(value - usual[0], 6))
        : usual;

    private double[]? ForEach(string key, Bounds bounds, int rates, bool oneServesAll) => _fields.OneOrMore(key, bounds, MostListed) switch
    {
        null => null,
        [var only] when oneServesAll => [.. Enumerable.Repeat(only, rates)],
        var values when values.Length == rates => values,
        var values => throw _fields.Error(
            key, $"has {values.Length} for {rates} rates. Give a list with a value for each rate, in their order."),
    };
}
