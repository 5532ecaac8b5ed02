using Slbpc.Tuning;

namespace Slbpc.Tests.Analysis;

/// <summary>The paper's proposition 5 and its concave envelope, on chosen curves and seeded random ones.</summary>
[TestClass]
public sealed class SuccessCurveTests
{
    private static readonly SuccessCurve[] Chosen =
    [
        SuccessCurve.Exponential(2), SuccessCurve.Ratio(), SuccessCurve.Sigmoid(2, 0, 8),
        SuccessCurve.Sigmoid(1, 2, 3), SuccessCurve.Sigmoid(1.5, 1.5, 0.5), SuccessCurve.Sigmoid(1, -1, 1),
    ];

    private static IEnumerable<(int Seed, SuccessCurve Curve, double Interference, double Weight)> Curves =>
        Enumerable.Range(0, 90).Select(Draw).Concat(Chosen.Select((curve, index) => (-1 - index, curve, 1.5, 0.8)));

    private static double[] Powers { get; } = [.. Enumerable.Range(0, 3001).Select(step => step / 100.0)];

    [TestMethod]
    public void TheEnvelopeKeepsTheMinimiserAndGammaIsIt()
    {
        foreach ((int seed, SuccessCurve curve, double interference, double weight) in Curves)
        {
            foreach (double stake in new[] { -1, 0.3, 2, 5, 11, 40 })
            {
                double Objective(double power) => (weight * power) - (stake * curve.Probability(power, interference));
                double least = Powers.Min(Objective);
                double byEnvelope = Powers.MinBy(power => (weight * power) - (stake * curve.Envelope(power, interference)));
                Assert.AreEqual(least, Objective(byEnvelope), 1e-3, $"seed {seed}");
                Assert.IsLessThanOrEqualTo(least + 1e-9, Objective(curve.BestPower(stake, weight, interference)), $"seed {seed}");
            }
        }
    }

    [TestMethod]
    public void TheEnvelopeIsConcaveAndNowhereBelowTheCurve()
    {
        foreach ((int seed, SuccessCurve curve, double interference, _) in Curves)
        {
            double[] envelope = Array.ConvertAll(Powers, power => curve.Envelope(power, interference));
            Assert.IsEmpty(Powers.Where((power, at) => envelope[at] < curve.Probability(power, interference) - 1e-12), $"seed {seed}");
            Assert.IsEmpty(envelope[2..].Where((right, at) => envelope[at] + right > (2 * envelope[at + 1]) + 1e-12), $"seed {seed}");
        }
    }

    [TestMethod]
    public void GammaIsSublinearInTheStake()
    {
        double[] stakes = [.. Enumerable.Range(-10, 51).Select(doublings => Math.Pow(2, doublings))];
        foreach ((int seed, SuccessCurve curve, double interference, double weight) in Curves)
        {
            double[] shares = Array.ConvertAll(stakes, stake => curve.BestPower(stake, weight, interference) / stake);

            // No power is worth more than the stake, which gives the affine bound.
            Assert.IsLessThanOrEqualTo(1 / weight, shares.Max(), $"seed {seed}");
            CollectionAssert.AreEqual(shares[25..].OrderDescending().ToArray(), shares[25..], $"seed {seed}");
            Assert.IsInRange(double.Epsilon, 1e-5, shares[^1], $"seed {seed}");
        }
    }

    [TestMethod]
    public void TheLogarithmHoldsOnlyWithItsScaleAndItsClamp()
    {
        SuccessCurve curve = SuccessCurve.Exponential(2);

        Assert.AreEqual(6 * Math.Log(100 / (5.0 * 6)), curve.BestPower(stake: 100, powerWeight: 5, interference: 3), 1e-12);
        Assert.AreEqual(0, curve.BestPower(stake: 20, powerWeight: 5, interference: 3));
    }

    [TestMethod]
    public void OverAFewLevelsTheEnvelopeCanMoveTheMinimiser()
    {
        SuccessCurve curve = SuccessCurve.Sigmoid(2, 0, 8);
        double[] levels = [0, 0.2];

        Assert.AreEqual(0, levels.MinBy(power => power - (4 * curve.Probability(power, 1))));
        Assert.AreEqual(0.2, levels.MinBy(power => power - (4 * curve.Envelope(power, 1))));
    }

    [TestMethod]
    public void ASigmoidsBaseIsClampedAtZero() => Assert.AreEqual(0, SuccessCurve.Sigmoid(1, 2, 3).Probability(0.1, 1));

    [TestMethod]
    public void FreePowerTakesTheHighestLevel() =>
        Assert.AreEqual(2, new SlbpcRules([1, 2, 3], 0, SuccessCurve.Ratio(), [1], dropCost: 1).StartLevel(1));

    private static (int Seed, SuccessCurve Curve, double Interference, double Weight) Draw(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        SuccessCurve curve = (seed % 3) switch
        {
            0 => SuccessCurve.Exponential(Between(0.5, 3)),
            1 => SuccessCurve.Ratio(),
            _ => SuccessCurve.Sigmoid(Between(1, 3), Between(-0.5, 2), Between(0.5, 12)),
        };
        return (seed, curve, Between(0.5, 2), Between(0.2, 3));
    }
}
