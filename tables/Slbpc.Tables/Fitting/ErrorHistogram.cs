using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Fitting;

/// <summary>The errors of a <see cref="GainPredictor"/>, kept as they are, since fades are not normally distributed.</summary>
internal sealed class ErrorHistogram(double deviationDb)
{
    private const int BinsEachWay = 60;

    /// <summary>This many errors' worth of a much wider spread stands for the deep fades that a log was too short to meet.</summary>
    private const double UnseenSamples = 2;

    private readonly double _binDb = Math.Max(0.25, deviationDb / 8);
    private readonly double[] _counts = new double[(2 * BinsEachWay) + 1];

    public double Count { get; private set; }

    public void Add(double errorDb)
    {
        _counts[(int)Math.Clamp(Math.Round(errorDb / _binDb), -BinsEachWay, BinsEachWay) + BinsEachWay]++;
        Count++;
    }

    /// <summary>These errors with some borrowed from <paramref name="all"/>, smoothed by Silverman's rule.</summary>
    public IEnumerable<(double ErrorDb, double Chance)> Distribution(ErrorHistogram all, double borrowedSamples)
    {
        var chances = new double[_counts.Length];
        double bandwidthDb = 0.9 * deviationDb * Math.Pow(all.Count, -0.2);
        for (int bin = 0; bin < _counts.Length; bin++)
        {
            double share = (_counts[bin] + (borrowedSamples * all._counts[bin] / all.Count)) / (Count + borrowedSamples);
            if (share > 0)
            {
                Vectors.AddScaled(chances, Bell(bin, bandwidthDb), share);
            }
        }

        Vectors.AddScaled(chances, Bell(BinsEachWay, 2.5 * deviationDb), UnseenSamples / all.Count);
        return Vectors.Normalised(chances)!.Select((chance, bin) => ((bin - BinsEachWay) * _binDb, chance));
    }

    private double[] Bell(int centre, double widthDb)
    {
        var bell = new double[_counts.Length];
        for (int bin = 0; bin < bell.Length; bin++)
        {
            double widths = (bin - centre) * _binDb / widthDb;
            bell[bin] = Math.Abs(widths) < 6 ? Math.Exp(-widths * widths / 2) : 0;
        }

        return Vectors.Normalised(bell)!;
    }
}
