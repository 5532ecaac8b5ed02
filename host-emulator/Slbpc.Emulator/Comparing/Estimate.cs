using MathNet.Numerics.Distributions;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Emulator;

/// <summary>A sampled figure. Either number is NaN where there is nothing to work it out from.</summary>
public readonly struct Estimate
{
    internal Estimate(double value, double ci95)
    {
        Value = value;
        Ci95 = ci95;
    }

    /// <summary>The figure.</summary>
    public double Value { get; }

    /// <summary>Half the width of its 95% interval.</summary>
    public double Ci95 { get; }

    internal static Estimate Of(Tally[] batches, Func<Tally, double> figure) => new(
        figure(Tally.Sum(batches)),
        batches.Length < 2 ? double.NaN : Tally.StandardError(batches, figure) * StudentT.InvCDF(0, 1, batches.Length - 1, 0.975));
}
