namespace Slbpc.Tables.Fitting;

/// <summary>
/// The next path gain as a line in a running average of the gains before it.
/// Beyond the averages seen it goes on with slope 1: a link that has moved away is not assumed to come back.
/// </summary>
/// <param name="Smoothing">The average moves by 1 / 2^this of the way to each new gain.</param>
/// <param name="MeanAverage">The mean of the running average.</param>
/// <param name="AverageReach">How far from its mean the line is trusted.</param>
/// <param name="MeanGain">The mean of the gains.</param>
/// <param name="Slope">From 0, for a link without memory, to 1.</param>
/// <param name="DeviationDb">The standard deviation of the errors.</param>
internal sealed record GainPredictor(
    int Smoothing, double MeanAverage, double AverageReach, double MeanGain, double Slope, double DeviationDb)
{
    /// <summary>A slower average would be slow to follow a link that changes in the field.</summary>
    private const int MostSmoothing = 3;

    /// <summary>The precision of a prior at slope 1, which a short log cannot pull far.</summary>
    private const double SlopePrior = 40;

    /// <summary>The deviance by which a faster average must win. Too slow a one costs little; too fast a one chases noise.</summary>
    private const double SmoothingPrior = 10;

    /// <summary>RSSI comes in whole dB, so no link is known better than this.</summary>
    private const double LeastDeviationDb = 0.5;

    /// <summary>Takes the smoothing that is most probable, given its errors and the priors.</summary>
    /// <param name="startsStretch">Which gains follow from none before them.</param>
    public static GainPredictor Fit(ReadOnlyMemory<float> gains, bool[] startsStretch)
    {
        double Deviance(GainPredictor predictor) => (2 * gains.Length * Math.Log(predictor.DeviationDb))
            + (SlopePrior * Math.Pow(1 - predictor.Slope, 2))
            - (SmoothingPrior * predictor.Smoothing);

        return Enumerable.Range(0, MostSmoothing + 1).Select(smoothing => Fit(gains.Span, startsStretch, smoothing)).MinBy(Deviance)!;
    }

    public double Update(double average, double gain) => Update(average, gain, Smoothing);

    public double Predict(double average)
    {
        double away = average - MeanAverage;
        double trusted = Math.Clamp(away, -AverageReach, AverageReach);
        return MeanGain + (Slope * trusted) + (away - trusted);
    }

    private static double Update(double average, double gain, int smoothing) => average + ((gain - average) / (1 << smoothing));

    private static GainPredictor Fit(ReadOnlySpan<float> gains, bool[] startsStretch, int smoothing)
    {
        // Sums are taken about the first gain, to keep their precision.
        double average = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0, sumYY = 0;
        int count = 0;
        for (int index = 1; index < gains.Length; index++)
        {
            double gain = gains[index] - gains[0];
            if (startsStretch[index])
            {
                average = gain;
                continue;
            }

            count++;
            sumX += average;
            sumY += gain;
            sumXX += average * average;
            sumXY += average * gain;
            sumYY += gain * gain;
            average = Update(average, gain, smoothing);
        }

        count = Math.Max(1, count);
        double xx = Math.Max(0, sumXX - (sumX * sumX / count));
        double xy = sumXY - (sumX * sumY / count);
        double yy = sumYY - (sumY * sumY / count);
        double Variance(double slope) =>
            Math.Max(LeastDeviationDb * LeastDeviationDb, (yy - (2 * slope * xy) + (slope * slope * xx)) / count);

        double prior = SlopePrior * Variance(xx > 0 ? xy / xx : 0);
        double fitted = Math.Clamp((xy + prior) / (xx + prior), 0, 1);
        (double meanAverage, double meanGain) = (gains[0] + (sumX / count), gains[0] + (sumY / count));
        return new GainPredictor(smoothing, meanAverage, 2.5 * Math.Sqrt(xx / count), meanGain, fitted, Math.Sqrt(Variance(fitted)));
    }
}
