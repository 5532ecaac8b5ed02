using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// A packet log with a path gain for every slot. A loss is a censored reading: either the gain was too low, or the loss was part
/// of the floor. Stochastic EM draws which, and the gain, in turn with fitting the curve and the predictor.
/// Powers and the curve are those of the radio's first rate: a frame at another rate counts as the power that reaches as far.
/// </summary>
internal sealed class CompletedLog
{
    private const int FewestRounds = 6;

    /// <summary>The more gains are missing, the longer the first guess at them lingers. This is if all are.</summary>
    private const int MostRounds = 30;

    /// <summary>Beyond the fewest rounds, no more gains than this are drawn in all.</summary>
    private const int MostDraws = 200_000;

    /// <summary>A setting counts as tried once the log has this many attempts at or beyond it.</summary>
    private const int AttemptsToProve = 20;
    private const double SeveralSettingsDb = 3;

    private readonly Attempt[] _attempts;

    public CompletedLog(Attempt[] attempts, int length, RadioSpec radio)
    {
        _attempts = attempts;
        Receiver = new LoggedReceiver(attempts.AsSpan(0, length), radio);
        SentDbm = [.. attempts.Take(length).Select(attempt => (float)Receiver.EquivalentDbm(attempt))];
        Gains = [.. attempts.Take(length).Select(attempt => HasReading(attempt) ? (float)Receiver.GainDb(attempt) : float.NaN)];
        InFloor = new bool[length];
        StartsStretch = [.. attempts.Take(length).Select(attempt => attempt.StartsStretch)];
        (double weakest, ProvenDbm) = Tried(SentDbm);

        var nominal = Curve = new ReceptionCurve(Receiver.Radio.SensitivityDbm);
        int rounds = Rounds(Gains.Count(float.IsNaN), length);
        HoldNearestReading(nominal.MidDbm - Math.Max(ProvenDbm, radio.Rungs[^1].EquivalentDbm));
        do
        {
            Predictor = GainPredictor.Fit(Gains, StartsStretch);
            CurveFit fit = Observe();
            Curve = ProvenDbm - weakest >= SeveralSettingsDb ? fit.Whole(nominal) : fit.FloorOnly(nominal);

            // With the same draws in every round, neighbouring guesses would feed each other and feign a link with memory.
            DrawUnknown(new SplitMix(0, rounds));
        }
        while (--rounds > 0);
    }

    public LoggedReceiver Receiver { get; }

    /// <summary>Each attempt's power, at the first rate.</summary>
    public float[] SentDbm { get; }

    public float[] Gains { get; }

    /// <summary>Which slots follow from none before them.</summary>
    public bool[] StartsStretch { get; }

    /// <summary>Which slots were lost to the floor.</summary>
    public bool[] InFloor { get; }

    public ReceptionCurve Curve { get; }

    public GainPredictor Predictor { get; }

    /// <summary>The highest power, at the first rate, that the log says anything about.</summary>
    public double ProvenDbm { get; }

    /// <summary>The weakest and the strongest of these powers that count as tried.</summary>
    public static (double Weakest, double Strongest) Tried(IEnumerable<float> sentDbm)
    {
        float[] powers = [.. sentDbm];
        Array.Sort(powers);
        int proof = Math.Min(AttemptsToProve, (powers.Length + 1) / 2);
        return (powers[proof - 1], powers[^proof]);
    }

    private static int Rounds(int missing, int length) =>
        missing == 0 ? 1 : Math.Max(FewestRounds, (int)Math.Min(MostRounds * (double)missing / length, MostDraws / missing));

    private static bool HasReading(in Attempt attempt) => attempt.Received && !float.IsNaN(attempt.RssiDbm);

    private bool Follows(int index) => index > 0 && index < Gains.Length && !StartsStretch[index];

    /// <summary>A first guess at the missing gains: the last reading of their stretch, or failing that the next of the log.</summary>
    private void HoldNearestReading(double ifNone)
    {
        float next = Gains.LastOrDefault(float.IsFinite, (float)ifNone);
        for (int index = 1; index < Gains.Length; index++)
        {
            Gains[index] = float.IsNaN(Gains[index]) && Follows(index) ? Gains[index - 1] : Gains[index];
        }

        for (int index = Gains.Length - 1; index >= 0; index--)
        {
            Gains[index] = next = float.IsNaN(Gains[index]) ? next : Gains[index];
        }
    }

    private CurveFit Observe()
    {
        var fit = new CurveFit(Predictor.DeviationDb);
        double average = 0;
        for (int index = 0; index < Gains.Length; index++)
        {
            average = Follows(index) ? average : Gains[index];
            Attempt attempt = _attempts[index];
            fit.Add(attempt.Received, (HasReading(attempt) ? Gains[index] : Predictor.Predict(average)) + SentDbm[index]);
            average = Predictor.Update(average, Gains[index]);
        }

        return fit;
    }

    private void DrawUnknown(SplitMix random)
    {
        // A long outage would otherwise wander to gains that no radio could report.
        const double LowestRssiBelowMidDb = 30;
        double lowest = Curve.MidDbm - LowestRssiBelowMidDb - ProvenDbm;
        double highest = Gains.Max();
        double average = 0;
        for (int index = 0; index < Gains.Length; index++)
        {
            average = Follows(index) ? average : Gains[index];
            Attempt attempt = _attempts[index];
            if (!HasReading(attempt))
            {
                Gains[index] = (float)Math.Min(highest, Math.Max(lowest, DrawGain(index, average, random.NextDouble())));
                double ofLoss = 1 - Curve.Success(Gains[index] + SentDbm[index]);
                InFloor[index] = !attempt.Received && random.NextDouble() * ofLoss < Curve.Floor;
            }

            average = Predictor.Update(average, Gains[index]);
        }
    }

    /// <summary>A gain, given the slots before it, its own outcome and the gain after it.</summary>
    private double DrawGain(int index, double average, double draw)
    {
        // However unlikely the next gain is, some point must keep a weight.
        const double MostSquaredDeviations = 50;
        double GainAt(int point) => Predictor.Predict(average) + (CurveFit.Normal[point].Deviations * Predictor.DeviationDb);
        double Surprise(double gain) =>
            Follows(index + 1) ? (Gains[index + 1] - Predictor.Predict(Predictor.Update(average, gain))) / Predictor.DeviationDb : 0;

        Span<double> cumulative = stackalloc double[CurveFit.Normal.Length];
        double total = 0;
        for (int point = 0; point < cumulative.Length; point++)
        {
            double gain = GainAt(point);
            double success = Curve.Success(gain + SentDbm[index]);
            double surprise = Surprise(gain);
            double ofOutcome = _attempts[index].Received ? success : 1 - success;
            double ofNextGain = Math.Exp(-Math.Min(surprise * surprise, MostSquaredDeviations) / 2);
            cumulative[point] = total += CurveFit.Normal[point].Weight * ofOutcome * ofNextGain;
        }

        int found = cumulative.BinarySearch(draw * total);
        return GainAt(Math.Min(found < 0 ? ~found : found, cumulative.Length - 1));
    }
}
