using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// Fits a <see cref="ReceptionCurve"/> by maximum likelihood. A loss has no RSSI, so it counts by the chance of a loss
/// over the RSSIs that its neighbours make likely.
/// </summary>
internal sealed class CurveFit(double deviationDb)
{
    private const double MidPriorDb = 5;
    private const double LogWidthPrior = 0.5;

    // Counts by whole dBm: measured for receptions, predicted for losses.
    private readonly SortedDictionary<int, int> _received = [];
    private readonly SortedDictionary<int, int> _lost = [];

    /// <summary>Points of a standard normal distribution, out to 5 deviations, with weights that sum to 1.</summary>
    public static (double Deviations, double Weight)[] Normal { get; } = NormalPoints();

    public void Add(bool received, double rssiDbm)
    {
        SortedDictionary<int, int> counts = received ? _received : _lost;
        int key = (int)Math.Round(rssiDbm);
        counts[key] = counts.GetValueOrDefault(key) + 1;
    }

    /// <summary>A log at one power shows the floor alone; the rest of the curve is the radio's.</summary>
    public ReceptionCurve FloorOnly(ReceptionCurve radio)
    {
        double logit = FindMinimum.OfScalarFunctionConstrained(
            logit => Misfit(radio with { Floor = SpecialFunctions.Logistic(logit) }), -16, 16, tolerance: 1e-3);
        return radio with { Floor = SpecialFunctions.Logistic(logit) };
    }

    /// <summary>A log at several powers shows the whole curve. The radio's own is a weak prior, for a log with few losses.</summary>
    public ReceptionCurve Whole(ReceptionCurve radio)
    {
        ReceptionCurve At(Vector<double> point) =>
            new(radio.MidDbm + point[0], radio.WidthDb * Math.Exp(point[1]), SpecialFunctions.Logistic(point[2]));

        ReceptionCurve start = FloorOnly(radio);
        var objective = ObjectiveFunction.Value(point =>
            Misfit(At(point)) + (Math.Pow(point[0] / MidPriorDb, 2) / 2) + (Math.Pow(point[1] / LogWidthPrior, 2) / 2));
        try
        {
            // Started with a small floor too, since a high one can explain every loss and hide the curve.
            return At(new[] { SpecialFunctions.Logit(start.Floor), -4 }
                .SelectMany(floor => new[] { 0.0, 10 }.Select(shift => NelderMeadSimplex.Minimum(
                    objective, CreateVector.Dense([shift, 0, floor]), CreateVector.Dense([3, 0.5, 1]), 1e-7, 2000)))
                .Select(result => (Point: result.MinimizingPoint, result.FunctionInfoAtMinimum.Value))
                .MinBy(result => result.Value).Point);
        }
        catch (MaximumIterationsException)
        {
            return start;
        }
    }

    private static (double, double)[] NormalPoints()
    {
        double[] points = Generate.LinearSpaced(51, -5, 5);
        double total = points.Sum(point => Math.Exp(-point * point / 2));
        return [.. points.Select(point => (point, Math.Exp(-point * point / 2) / total))];
    }

    /// <summary>The negative log-likelihood, with half a loss and half a reception added so that the floor is never 0 or 1.</summary>
    private double Misfit(ReceptionCurve curve)
    {
        const double Tiny = 1e-12;
        double likelihood = (Math.Log(curve.Floor + Tiny) + Math.Log(1 - curve.Floor + Tiny)) / 2;
        foreach ((int rssi, int count) in _received)
        {
            likelihood += count * (Math.Log(1 - curve.Floor + Tiny) + Math.Log(curve.Clears(rssi) + Tiny));
        }

        foreach ((int predicted, int count) in _lost)
        {
            double ofLoss = Normal.Sum(point => point.Weight * (1 - curve.Success(predicted + (point.Deviations * deviationDb))));
            likelihood += count * Math.Log(ofLoss + Tiny);
        }

        return -likelihood;
    }
}
