using Slbpc.Tables.Radios;
using static System.FormattableString;
using static Slbpc.Cli.Init.Keys;
using Region = Slbpc.Tables.Radios.Region;

namespace Slbpc.Cli.Init;

/// <summary>Fills in what the user left open of a real radio and its device: from the log if there is one, and from the law.</summary>
internal sealed class RadioDrafter
{
    private const double UsualDbm = 20;

    /// <summary>A rate on fewer of a log's rows than one in so many is a stray, such as a join's.</summary>
    private const int StrayOdds = 200;

    /// <summary>A frame may now and then be heard this far below its rate's limit.</summary>
    private const double SnrSlackDb = 3;

    private static readonly double[] Factors = [7, 8, 9, 10, 11, 12];
    private static readonly double[] Kilohertz = [62.5, 125, 250, 500];

    private readonly ProfileDraft _draft;

    public RadioDrafter(ProfileDraft draft)
    {
        _draft = draft;
        draft.Assume(Chip, "sx1262", "or sx1276, rfm95, rfm69, rfm69hw, nrf24, or your own currents.");
        Preset = RadioPreset.Named(draft.Word(Chip) ?? "");
        if (!Preset.IsSubGigahertz)
        {
            draft.Assume(Keys.Feedback, "bare-ack", "this chip measures no RSSI.");
        }

        if ((draft.IsGiven(Cell) || draft.IsGiven(BatteryMah)) && !draft.IsGiven(Board))
        {
            const string Reason = "a small board's. Name yours with --board, or measure it.";
            draft.Assume(ActiveMa, 12.0, Reason);
            draft.Assume(SleepUa, 20.0, Reason);
            draft.Assume(WakeMs, 30.0, Reason);
        }
    }

    public RadioPreset Preset { get; }

    /// <summary>The power to assume where nothing shows it.</summary>
    public double FullDbm => _draft.Number(MaxDbm) ?? Math.Min(Preset.HighestDbm, CapDbm ?? UsualDbm);

    private bool ChoosesLoRaRates => Preset.IsLoRa && !_draft.IsGiven(Keys.LoRaWan);

    private bool IsInAmerica => _draft.Word(Keys.Region) == Region.America;

    private int? CapDbm => _draft.Word(Keys.Region) is { } name ? Region.At(name, Region.UsualFrequencyHz(name, []))?.CapDbm : null;

    public void ForAnyLink()
    {
        AssumeFullPower();
        if (ChoosesLoRaRates)
        {
            _draft.Assume(SpreadingFactor, Factors, "the table chooses among these. Give one if your receiver hears only one.");
            AssumeLegalWidth();
        }
        else if (Preset.Fsk?.OnlyBitRates is { } offered)
        {
            double[] rates = [.. offered.Select(rate => (double)rate)];
            _draft.Assume(BitRate, rates, "the table chooses among these. Give one if your receiver hears only one.");
        }
    }

    public void ForNoise()
    {
        AssumeFullPower();
        if (ChoosesLoRaRates)
        {
            _draft.Assume(SpreadingFactor, 7.0, "it sets the energy and the sensitivity.");
            AssumeLegalWidth();
        }
    }

    /// <summary>The log's own settings.</summary>
    /// <param name="log">The log.</param>
    /// <param name="topDbm">Its highest power.</param>
    /// <param name="unscored">The attempts whose readings may be looked at.</param>
    public void ForLog(PacketLog log, double topDbm, Attempt[] unscored)
    {
        double allowed = Math.Min(Preset.HighestDbm, CapDbm ?? double.MaxValue);
        double highest = Math.Clamp(Math.Round(topDbm), Preset.LowestDbm, allowed);
        _draft.Assume(MaxDbm, highest, highest == Math.Round(topDbm)
            ? "full power, as in the log. Set it to your legal limit."
            : Invariant($"the nearest to the log's {topDbm:0.#} dBm that the {Preset.Chip} may send."));
        if (log.IntervalS is { } seconds)
        {
            double rounded = Math.Round(seconds, Math.Clamp(2 - (int)Math.Floor(Math.Log10(seconds)), 0, 6));
            _draft.Assume(Interval, Math.Clamp(rounded, 0.001, 1e8), "the usual time between the log's packets.");
        }

        if (ChoosesLoRaRates)
        {
            TakeSpreadingFactors(log, unscored);
            TakeBandwidths(log);
        }
    }

    private static double[] Used(PacketLog log, Func<Attempt, double> setting) =>
    [
        .. log.Attempts.CountBy(setting).Where(use => use.Key > 0 && use.Value * StrayOdds >= log.Attempts.Length)
            .Select(use => use.Key).Order(),
    ];

    private void AssumeFullPower() =>
        _draft.Assume(
            MaxDbm, FullDbm, CapDbm is null ? "set it to your legal limit, or give --region." : "the most that the chip may send there.");

    private void AssumeLegalWidth()
    {
        if (IsInAmerica && !_draft.IsGiven(Hopping))
        {
            _draft.Assume(Bandwidth, 500.0, "us915 allows a narrower channel only with --hopping.");
        }
    }

    private void TakeSpreadingFactors(PacketLog log, Attempt[] unscored)
    {
        if (Used(log, attempt => attempt.SpreadingFactor) is { Length: > 0 } factors)
        {
            Take(SpreadingFactor, factors, factor => factor >= Preset.LowestSpreadingFactor);
            return;
        }

        if (_draft[SpreadingFactor] is double[] { Length: > 1 } listed)
        {
            _draft.Warn(Invariant($"The log does not give its rate, so it is taken to be SF{listed[0]}. List the log's own first."));
        }

        float[] snrs = [.. unscored.Select(attempt => attempt.SnrDb).Where(float.IsFinite).Order()];
        double weakest = snrs.Length > 0 ? snrs[snrs.Length / 50] : 0;
        double least = Factors.FirstOrDefault(factor => LoRaReception.RequiredSnrDb((int)factor) - SnrSlackDb <= weakest, Factors[^1]);
        _draft.Assume(SpreadingFactor, least, least == Factors[0]
            ? "the log does not say. It sets the energy and the sensitivity."
            : Invariant($"the log does not say, but no faster rate is heard at an SNR of {weakest:0.#} dB."));
    }

    private void TakeBandwidths(PacketLog log)
    {
        Take(Bandwidth, Used(log, attempt => attempt.BandwidthHz / 1000.0), Kilohertz.Contains);
        if (IsInAmerica && _draft[Bandwidth] is not (double[] and [500]))
        {
            _draft.Assume(Hopping, true, "us915 allows a channel as narrow as the log's only to a stack that hops.");
        }
    }

    private void Take(string key, double[] logged, Func<double, bool> isOffered)
    {
        double[] offered = [.. logged.Where(isOffered)];
        if (offered.Length < logged.Length)
        {
            string lacking = string.Join(", ", logged.Except(offered).Select(value => Invariant($"{value}")));
            _draft.Warn($"The log has {key[(key.IndexOf('.') + 1)..]} = {lacking}, which a profile for the {Preset.Chip} cannot list.");
        }

        if (offered.Length > 0)
        {
            _draft.Assume(key, offered, "as in the log.");
        }
    }
}
