using Slbpc.Tables.Logs;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// A packet log with a path gain for every slot. A loss is a censored reading: either the gain was too low, or the loss was part
/// of the floor. Stochastic EM draws which, and the gain, in turn with fitting the curve and the predictor.
/// </summary>
internal sealed class CompletedLog
{
    private const int Rounds = 6;

    /// <summary>A power counts as tried once the log has this many attempts at or beyond it.</summary>
    private const int AttemptsToProve = 20;
    private const double SeveralPowersDb = 3;

    private readonly Attempt[] _attempts;

    public CompletedLog(Attempt[] attempts, int length, RadioSpec radio)
    {
        _attempts = attempts;
        Gains = new float[length];
        InFloor = new bool[length];
        float[] powers = [.. attempts.Take(length).Select(attempt => attempt.TxDbm)];
        Array.Sort(powers);
        int proof = Math.Min(AttemptsToProve, (length + 1) / 2);
        ProvenDbm = powers[^proof];
        bool severalPowers = ProvenDbm - powers[proof - 1] >= SeveralPowersDb;

        var nominal = Curve = new ReceptionCurve(radio.SensitivityDbm);
        int unknown = HoldLastReading(nominal.MidDbm - radio.Dbm[^1]);
        for (int round = 0; round < (unknown > 0 ? Rounds : 1); round++)
        {
            GainPredictor predictor = GainPredictor.Fit(Gains);
            CurveFit fit = Observe(predictor);
            Curve = severalPowers ? fit.Whole(nominal) : fit.FloorOnly(nominal);
            DrawUnknown(predictor);
        }
    }

    public float[] Gains { get; }

    /// <summary>Which slots were lost to the floor.</summary>
    public bool[] InFloor { get; }

    public ReceptionCurve Curve { get; }

    /// <summary>The highest power that the log says anything about.</summary>
    public double ProvenDbm { get; }

    private static bool HasReading(Attempt attempt) => attempt.Received && !float.IsNaN(attempt.RssiDbm);

    /// <summary>A first guess at the missing gains. Returns how many there are.</summary>
    private int HoldLastReading(double ifNone)
    {
        int first = Array.FindIndex(_attempts, 0, Gains.Length, HasReading);
        float gain = first < 0 ? (float)ifNone : _attempts[first].RssiDbm - _attempts[first].TxDbm;
        int unknown = 0;
        for (int index = 0; index < Gains.Length; index++)
        {
            bool known = HasReading(_attempts[index]);
            unknown += known ? 0 : 1;
            Gains[index] = gain = known ? _attempts[index].RssiDbm - _attempts[index].TxDbm : gain;
        }

        return unknown;
    }

    private CurveFit Observe(GainPredictor predictor)
    {
        var fit = new CurveFit(predictor.DeviationDb);
        double average = Gains[0];
        for (int index = 0; index < Gains.Length; index++)
        {
            Attempt attempt = _attempts[index];
            fit.Add(attempt.Received, HasReading(attempt) ? attempt.RssiDbm : predictor.Predict(average) + attempt.TxDbm);
            average = predictor.Update(average, Gains[index]);
        }

        return fit;
    }

    private void DrawUnknown(GainPredictor predictor)
    {
        // A long outage would otherwise wander to gains that no radio could report.
        const double LowestRssiBelowMidDb = 30;
        double lowest = Curve.MidDbm - LowestRssiBelowMidDb - ProvenDbm;
        double highest = Gains.Max();
        var random = new SplitMix(0, 0);
        double average = Gains[0];
        for (int index = 0; index < Gains.Length; index++)
        {
            Attempt attempt = _attempts[index];
            if (!HasReading(attempt))
            {
                Gains[index] = (float)Math.Min(highest, Math.Max(lowest, DrawGain(index, predictor, average, random.NextDouble())));
                InFloor[index] = !attempt.Received && random.NextDouble() * (1 - Curve.Success(Gains[index] + attempt.TxDbm)) < Curve.Floor;
            }

            average = predictor.Update(average, Gains[index]);
        }
    }

    /// <summary>A gain, given the slots before it, its own outcome and the gain after it.</summary>
    private double DrawGain(int index, GainPredictor predictor, double average, double draw)
    {
        // However unlikely the next gain is, some point must keep a weight.
        const double MostSquaredDeviations = 50;
        Attempt attempt = _attempts[index];
        double GainAt(int point) => predictor.Predict(average) + (CurveFit.Normal[point].Deviations * predictor.DeviationDb);

        Span<double> cumulative = stackalloc double[CurveFit.Normal.Length];
        double total = 0;
        for (int point = 0; point < cumulative.Length; point++)
        {
            double gain = GainAt(point);
            double success = Curve.Success(gain + attempt.TxDbm);
            double surprise = index + 1 < Gains.Length ? (Gains[index + 1] - predictor.Predict(predictor.Update(average, gain))) / predictor.DeviationDb : 0;
            total += CurveFit.Normal[point].Weight * (attempt.Received ? success : 1 - success) * Math.Exp(-Math.Min(surprise * surprise, MostSquaredDeviations) / 2);
            cumulative[point] = total;
        }

        int found = cumulative.BinarySearch(draw * total);
        return GainAt(Math.Min(found < 0 ? ~found : found, cumulative.Length - 1));
    }
}
