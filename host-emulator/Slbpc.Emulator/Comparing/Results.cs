using MathNet.Numerics.Distributions;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Emulator.Comparing;

/// <summary>What one controller did on one or more links, in batches that are nearly independent. Each link counts equally.</summary>
/// <param name="batchesByLink">Runs of a model, or blocks of consecutive slots.</param>
internal sealed class Results(Tally[][] batchesByLink)
{
    private readonly int _batches = batchesByLink.Min(link => link.Length);

    /// <summary>By link.</summary>
    public Tally[] Totals { get; } = Array.ConvertAll(batchesByLink, Tally.Sum);

    public static double Delivery(Tally[] links) => links.Average(link => link.Delivery);

    public static double DelaySlots(Tally[] links) => links.Average(link => link.MeanDelaySlots);

    public static double Cost(Tally[] links) => links.Average(link => link.Cost / link.Runs);

    public static double EnergyPerDelivered(Tally[] links) =>
        GeometricMean(Array.ConvertAll(links, link => link.Delivered > 0 ? link.EnergyPerDelivered : double.PositiveInfinity));

    /// <summary>A far link takes a hundred times the energy of a near one, and would hide the rest in a plain mean.</summary>
    public static double GeometricMean(double[] figures) => figures is [var only] ? only : Math.Exp(figures.Average(Math.Log));

    public Estimate Mean(Func<Tally, double> figure) => Of(links => links.Average(figure));

    public Estimate Of(Func<Tally[], double> figure) => Against(this, (links, _) => figure(links));

    /// <summary>A figure that compares two controllers on the same draws. What the link does to both cancels from its interval.</summary>
    public Estimate Against(Results other, Func<Tally[], Tally[], double> figure) => new(
        figure(Totals, other.Totals),
        _batches < 2 ? double.NaN : StandardError(other, figure) * StudentT.InvCDF(0, 1, _batches - 1, 0.975));

    /// <summary>NaN for one batch.</summary>
    public double StandardError(Results other, Func<Tally[], Tally[], double> figure) =>
        Tally.JackknifeError([.. Enumerable.Range(0, _batches).Select(batch => figure(Without(batch), other.Without(batch)))]);

    /// <summary>A link with more batches than another loses as large a share of them.</summary>
    private Tally[] Without(int batch) => [.. batchesByLink.Select((link, index) =>
        Totals[index].Plus(Tally.Sum(link[(batch * link.Length / _batches)..((batch + 1) * link.Length / _batches)]), -1))];
}
