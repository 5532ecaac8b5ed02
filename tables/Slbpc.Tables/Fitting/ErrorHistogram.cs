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

    public void Add(ErrorHistogram other, double weight)
    {
        Vectors.AddScaled(_counts, other._counts, weight);
        Count += other.Count * weight;
    }

    /// <summary>Smoothed by Silverman's rule, for a log of this length.</summary>
    public IEnumerable<(double ErrorDb, double Chance)> Distribution(double logLength)
    {
        var chances = new double[_counts.Length];
        double bandwidthDb = 0.9 * deviationDb * Math.Pow(logLength, -0.2);
        for (int bin = 0; bin < _counts.Length; bin++)
        {
            if (_counts[bin] > 0)
            {
                Vectors.AddScaled(chances, Bell(bin, bandwidthDb), _counts[bin] / Count);
            }
        }

        Vectors.AddScaled(chances, Bell(BinsEachWay, 2.5 * deviationDb), UnseenSamples / logLength);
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
