using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Profiles;

/// <summary>Sets the rate of a logged attempt against a radio's first rate, whether or not the profile lists it.</summary>
internal sealed class LoggedRates(RadioSpec radio)
{
    private readonly Rate _listed = radio.ListedRate ?? radio.Rates[0];
    private readonly Dictionary<(int SpreadingFactor, int BandwidthHz), Rate> _known = [];

    /// <summary>The power that would have reached as far at the first rate.</summary>
    public double EquivalentDbm(in Attempt attempt) => attempt.TxDbm + (radio.SensitivityDbm - RateOf(attempt).SensitivityDbm);

    /// <summary>How much more noise the attempt's bandwidth lets in than the first rate's.</summary>
    public double ExtraNoiseDb(in Attempt attempt) => RateOf(attempt).NoiseDbm - radio.Rates[0].NoiseDbm;

    /// <summary>Only its sensitivity and SNR are meant. What the row leaves out is as in the rate that the profile lists first.</summary>
    private Rate RateOf(in Attempt attempt)
    {
        if (_listed.Modulation is not { } usual || (attempt.SpreadingFactor == 0 && attempt.BandwidthHz == 0))
        {
            return _listed;
        }

        int factor = attempt.SpreadingFactor > 0 ? attempt.SpreadingFactor : usual.SpreadingFactor;
        int hertz = attempt.BandwidthHz > 0 ? attempt.BandwidthHz : usual.BandwidthHz;
        if (!_known.TryGetValue((factor, hertz), out Rate? rate))
        {
            _known[(factor, hertz)] = rate = Find(factor, hertz, usual);
        }

        return rate;
    }

    private Rate Find(int factor, int hertz, Link.LoRaModulation usual)
    {
        double deaferDb = LoRaReception.SensitivityDbm(factor, hertz)
            - LoRaReception.SensitivityDbm(usual.SpreadingFactor, usual.BandwidthHz);
        double moreSnrDb = LoRaReception.RequiredSnrDb(factor) - LoRaReception.RequiredSnrDb(usual.SpreadingFactor);
        return Array.Find(radio.Rates, rate => rate.Modulation?.SpreadingFactor == factor && rate.Modulation.BandwidthHz == hertz)
            ?? _listed with { SensitivityDbm = _listed.SensitivityDbm + deaferDb, RequiredSnrDb = _listed.RequiredSnrDb + moreSnrDb };
    }
}
