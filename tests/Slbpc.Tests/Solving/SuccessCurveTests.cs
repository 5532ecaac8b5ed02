using Slbpc.Tuning;

namespace Slbpc.Tests.Solving;

[TestClass]
public sealed class SuccessCurveTests
{
    private static readonly double[] Grid = [.. Enumerable.Range(0, 8001).Select(step => step * 0.005)];

    private static readonly SuccessCurve[] Curves =
    [
        SuccessCurve.Exponential(2), SuccessCurve.Ratio(), SuccessCurve.Sigmoid(2, 0, 8), SuccessCurve.Sigmoid(1, 2, 3),
        SuccessCurve.Sigmoid(1.5, 1.5, 0.5), SuccessCurve.Sigmoid(1, -1, 1),
    ];

    [TestMethod]
    public void BestPowerBeatsEveryPointOfAFineGrid()
    {
        foreach (SuccessCurve curve in Curves)
        {
            foreach (double stake in new[] { -1, 0.5, 3, 6, 12, 60 })
            {
                double NetCost(double power) => (0.8 * power) - (curve.Probability(power, 1.5) * stake);
                Assert.IsLessThanOrEqualTo(Grid.Min(NetCost) + 1e-9, NetCost(curve.BestPower(stake, 0.8, 1.5)), $"curve {Array.IndexOf(Curves, curve)}, stake {stake}");
            }
        }
    }

    [TestMethod]
    public void TheEnvelopeIsConcaveAndNeverBelowTheCurve()
    {
        foreach (SuccessCurve curve in Curves)
        {
            double[] envelope = [.. Grid.Select(power => curve.Envelope(power, 1.5))];
            Assert.IsTrue(Grid.Zip(envelope).All(point => point.Second >= curve.Probability(point.First, 1.5) - 1e-12));
            Assert.IsTrue(Enumerable.Range(1, Grid.Length - 2).All(at => envelope[at - 1] + envelope[at + 1] <= (2 * envelope[at]) + 1e-12));
        }
    }

    [TestMethod]
    public void ASigmoidsBaseIsClampedAtZero() => Assert.AreEqual(0, SuccessCurve.Sigmoid(1, 2, 3).Probability(0.1, 1));

    [TestMethod]
    public void FreePowerTakesTheHighestLevel() =>
        Assert.AreEqual(2, new SlbpcRules([1, 2, 3], 0, SuccessCurve.Ratio(), [1], dropCost: 1).StartLevel(1));
}
