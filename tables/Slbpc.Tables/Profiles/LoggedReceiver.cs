using MathNet.Numerics.Statistics;

namespace Slbpc.Tables.Profiles;

/// <summary>What a log's RSSI and SNR together show of its receiver: what its RSSI measures, and where its noise floor is.</summary>
internal sealed class LoggedReceiver
{
    /// <summary>From here up, a LoRa receiver's SNR may have stopped following the signal.</summary>
    private const double SaturatedSnrDb = 5;

    /// <summary>Below this the SNR alone gives a frame's margin. Up to saturation the RSSI takes over by degrees.</summary>
    private const double TrustedSnrDb = 2;

    /// <summary>The assumed noise figure. No RSSI with the noise in it can lie further below the usual floor.</summary>
    private const double DownToThermalDb = 6;
    private const int FewestReadings = 5;

    /// <summary>Readings come in whole dB, so a smaller difference shows nothing.</summary>
    private const double LeastShiftDb = 1;

    private readonly LoggedRates _rates;

    public LoggedReceiver(ReadOnlySpan<Attempt> attempts, RadioSpec radio)
    {
        _rates = new LoggedRates(radio);
        List<Reading> readings = [];
        foreach (ref readonly Attempt attempt in attempts)
        {
            if (attempt.Received && !float.IsNaN(attempt.RssiDbm + attempt.SnrDb))
            {
                readings.Add(new Reading((float)(attempt.RssiDbm - _rates.ExtraNoiseDb(attempt)), attempt.SnrDb));
            }
        }

        RssiHoldsNoise = HoldsNoise(readings, radio);
        NoiseDbm = NoiseFloor(readings);
        ExcessNoiseDb = Math.Round(2 * (NoiseDbm - radio.Rates[0].NoiseDbm ?? 0)) / 2;
        Radio = radio.SensitivityIsGiven || Math.Abs(ExcessNoiseDb) < LeastShiftDb ? radio : radio.Deafened(ExcessNoiseDb);
    }

    /// <summary>Whether the RSSI is the packet's, which flattens at the noise floor. Some stacks log the signal's.</summary>
    public bool RssiHoldsNoise { get; }

    /// <summary>In the first rate's bandwidth; null if the log does not show it.</summary>
    public double? NoiseDbm { get; }

    /// <summary>How far that is above what the given radio assumes; 0 if the log does not show it.</summary>
    public double ExcessNoiseDb { get; }

    /// <summary>The radio with the sensitivity that the noise allows, unless its profile states one.</summary>
    public RadioSpec Radio { get; }

    /// <summary>The power that would have reached as far at the first rate.</summary>
    public double EquivalentDbm(in Attempt attempt) => _rates.EquivalentDbm(attempt);

    /// <summary>
    /// A reception's signal less its power; NaN if it has no RSSI. Where the SNR set the sensitivity, noise above the usual floor
    /// counts as that much less gain, since it takes as much off the frame's margin.
    /// </summary>
    public double GainDb(in Attempt attempt)
    {
        if (float.IsNaN(attempt.SnrDb))
        {
            return attempt.RssiDbm - attempt.TxDbm;
        }

        double signal = attempt.RssiDbm + (RssiHoldsNoise ? Math.Min(0, attempt.SnrDb) : 0);
        if (NoiseDbm is not null && !Radio.SensitivityIsGiven)
        {
            double bySnr = Radio.Rates[0].NoiseDbm + _rates.ExtraNoiseDb(attempt) + attempt.SnrDb;
            signal += (bySnr - signal) * Math.Clamp((SaturatedSnrDb - attempt.SnrDb) / (SaturatedSnrDb - TrustedSnrDb), 0, 1);
        }

        return signal - attempt.TxDbm;
    }

    /// <summary>Takes the meaning of RSSI under which the noise comes out steadier, and in a tie the data sheet's.</summary>
    private static bool HoldsNoise(List<Reading> readings, RadioSpec radio)
    {
        Reading[] buried = [.. readings.Where(reading => reading.SnrDb < 0)];
        if (buried.Length > 0 && buried.Select(reading => reading.RssiDbm).Median() < radio.Rates[0].NoiseDbm - DownToThermalDb)
        {
            return false;
        }

        IEnumerable<Reading> clear = readings.Where(reading => reading.SnrDb < SaturatedSnrDb);
        double Spread(bool holdsNoise) => clear.Select(reading => reading.NoiseDbm(holdsNoise)).PopulationStandardDeviation();
        return !(Spread(holdsNoise: false) < Spread(holdsNoise: true) - 1e-3);
    }

    private double? NoiseFloor(List<Reading> readings)
    {
        if (readings.Count < FewestReadings)
        {
            return null;
        }

        double[] Noise(IEnumerable<Reading> some) => [.. some.Select(reading => reading.NoiseDbm(RssiHoldsNoise))];
        double[] all = Noise(readings);
        double signalSpread = readings.Select(reading => (double)reading.RssiDbm).PopulationStandardDeviation();
        if (all.PopulationStandardDeviation() < signalSpread / 2)
        {
            // The SNR follows the signal throughout, however high it is.
            return all.Median();
        }

        double[] clear = Noise(readings.Where(reading => reading.SnrDb < SaturatedSnrDb));
        if (clear.Length < FewestReadings)
        {
            return null;
        }

        // A few low SNRs may be interference. They show the floor only if the other frames, which each bound it, allow that.
        const double ToleranceDb = 2;
        double floor = clear.Median();
        return clear.Length * 10 >= all.Length || floor <= all.Quantile(0.1) + ToleranceDb ? floor : null;
    }

    /// <param name="RssiDbm">Less the extra noise of a bandwidth wider than the first rate's.</param>
    private readonly record struct Reading(float RssiDbm, float SnrDb)
    {
        public double NoiseDbm(bool rssiHoldsNoise) => RssiDbm - (rssiHoldsNoise ? Math.Max(0, SnrDb) : SnrDb);
    }
}
