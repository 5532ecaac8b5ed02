using static System.FormattableString;

namespace Slbpc.Tables.Radios;

/// <summary>What the law allows on one channel: ERC Recommendation 70-03 in Europe, and 47 CFR 15.247 in the US.</summary>
/// <param name="Name">One of <see cref="Names"/>.</param>
/// <param name="CapDbm">The most power at the radio's pin, given the antenna.</param>
/// <param name="DutyCycle">The share of each hour that a device may send for; 1 where there is no limit.</param>
/// <param name="FrequencyHz">The channel's centre.</param>
internal sealed record Region(string Name, int CapDbm, double DutyCycle, int FrequencyHz)
{
    public const string Europe = "eu868";
    public const string America = "us915";

    /// <summary>A dipole's gain, against which Europe states its limits.</summary>
    public const double DipoleDbi = 2.15;

    public static readonly string[] Names = [Europe, America];

    /// <summary>Some editions of the European rules allow no more, in any band.</summary>
    private const int WidestInEuropeHz = 300_000;
    private const int NarrowestFixedInAmericaHz = 500_000;
    private const double AmericanDwellMs = 400;
    private const double FreeAmericanGainDbi = 6;

    private static readonly Band[] Bands =
    [
        new(Europe, 863_000_000, 865_000_000, 14, 0.001),
        new(Europe, 865_000_000, 868_000_000, 14, 0.01),
        new(Europe, 868_000_000, 868_600_000, 14, 0.01),
        new(Europe, 868_700_000, 869_200_000, 14, 0.001),
        new(Europe, 869_400_000, 869_650_000, 27, 0.1),
        new(Europe, 869_700_000, 870_000_000, 14, 0.01),
        new(America, 902_000_000, 928_000_000, 30, 1),
    ];

    /// <summary>Whether the stack changes channel from frame to frame, as LoRaWAN does.</summary>
    public bool Hops { get; init; }

    public double AntennaDbi { get; private init; }

    /// <summary>Twice the distance to the band's nearer edge.</summary>
    private int RoomHz { get; init; }

    /// <summary>Null if the frequency is in none of the region's bands.</summary>
    public static Region? At(string name, int frequencyHz, double antennaDbi = DipoleDbi)
    {
        if (Array.Find(Bands, band => band.Region == name && band.LowHz < frequencyHz && frequencyHz < band.HighHz) is not { } band)
        {
            return null;
        }

        double excessGainDb = name == Europe ? antennaDbi - DipoleDbi : Math.Max(0, antennaDbi - FreeAmericanGainDbi);
        return new Region(name, (int)Math.Floor(band.CapDbm - excessGainDb + 1e-9), band.DutyCycle, frequencyHz)
        {
            AntennaDbi = antennaDbi,
            RoomHz = 2 * Math.Min(frequencyHz - band.LowHz, band.HighHz - frequencyHz),
        };
    }

    /// <summary>In Europe 868.1 MHz, or the middle of its band if that lets more of the rates in.</summary>
    public static int UsualFrequencyHz(string name, IReadOnlyList<Rate> rates)
    {
        int[] centres = name == Europe ? [868_100_000, 868_300_000] : [915_000_000];
        return centres.MaxBy(centre => rates.Count(rate => At(name, centre)?.Objection(rate) is null));
    }

    /// <summary>The region's bands, in words.</summary>
    public static string BandsOf(string name) =>
        string.Join(", ", Bands.Where(band => band.Region == name).Select(band => Invariant($"{band.LowHz / 1e6} to {band.HighHz / 1e6}")));

    /// <summary>Why a rate is not legal here; null if it is.</summary>
    public string? Objection(Rate rate)
    {
        bool isNarrowInAmerica = Name == America && rate.OccupiedHz < NarrowestFixedInAmericaHz;
        return Name == Europe && rate.OccupiedHz > WidestInEuropeHz ? "a channel may be at most 300 kHz wide"
            : rate.OccupiedHz >= RoomHz ? Invariant($"a channel that wide does not fit the band at {FrequencyHz / 1e6} MHz")
            : isNarrowInAmerica && !Hops ? "a fixed channel must be at least 500 kHz wide"
            : isNarrowInAmerica && rate.AirTimeMs > AmericanDwellMs ? "a frame on a hopping channel may last at most 400 ms"
            : rate.AirTimeMs > DutyCycle * TimeSpan.MillisecondsPerHour ? "one frame would use more than an hour's duty cycle"
            : null;
    }

    private sealed record Band(string Region, int LowHz, int HighHz, int CapDbm, double DutyCycle);
}
