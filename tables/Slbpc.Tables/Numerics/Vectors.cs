namespace Slbpc.Tables.Numerics;

/// <summary>Sums in index order, for the same reason as <see cref="LaneMatrix"/>.</summary>
internal static class Vectors
{
    public static double[][] Zeros(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    public static double[] Unit(int length, int index)
    {
        var unit = new double[length];
        unit[index] = 1;
        return unit;
    }

    /// <summary>Over the length of <paramref name="left"/>; <paramref name="right"/> may be padded.</summary>
    public static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        for (int index = 0; index < source.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    /// <summary>A distribution carried through a transition matrix.</summary>
    public static double[] Advance(double[] distribution, double[][] transition)
    {
        var next = new double[distribution.Length];
        for (int state = 0; state < distribution.Length; state++)
        {
            if (distribution[state] != 0)
            {
                AddScaled(next, transition[state], distribution[state]);
            }
        }

        return next;
    }

    /// <summary>Scaled to sum to 1; null if there is nothing to scale.</summary>
    public static double[]? Normalised(double[] weights)
    {
        double total = weights.Sum();
        return total > 1e-280 ? Array.ConvertAll(weights, weight => weight / total) : null;
    }
}
