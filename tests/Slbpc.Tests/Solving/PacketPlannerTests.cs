using Slbpc.Tables.Models;
using Slbpc.Tables.Solving;

namespace Slbpc.Tests.Solving;

[TestClass]
public sealed class PacketPlannerTests
{
    private static readonly double[] ReachDb = [116, 120, 124, 128, 133, 138, 141, 146];
    private static readonly double[] Energy = [4, 5, 6, 8, 11, 15, 28, 100];

    [TestMethod]
    public void WithNoSharedErrorAPlanCostsWhatItsClosedFormSays()
    {
        // At no margin half the frames fade, and a fifth of the rest are lost anyway.
        var planner = new PacketPlanner(ReachDb, new LinkPrior(-124, 4) { SharedError = 0 }, spreadDb: 2, floor: 0.2);
        const double Loss = 0.6;

        double cost = planner.Cost(planner.LossesAt(-124), new PacketCosts(Energy, 200), [2, 2, 2]);

        Assert.AreEqual((6 * (1 + Loss + (Loss * Loss))) + (200 * Math.Pow(Loss, 3)), cost, 1e-9);
    }

    [TestMethod]
    public void PlansComeWithinAPercentOfTheBestOfAllSequencesOnAverage()
    {
        var random = new Random(1);
        int[][] every = [.. Enumerable.Range(0, 512).Select(code => new[] { code & 7, (code >> 3) & 7, code >> 6 })];
        double Excess(int _)
        {
            var planner = new PacketPlanner(ReachDb, new LinkPrior(-124, 4), 1 + (6 * random.NextDouble()), 0.4 * random.NextDouble());
            double[][] losses = planner.LossesAt(random.Next(-140, -105));
            var costs = new PacketCosts(Energy, 100 << random.Next(6));
            double found = planner.Cost(losses, costs, planner.Improve(losses, costs, new int[3]));
            return (found / every.Min(plan => planner.Cost(losses, costs, plan))) - 1;
        }

        Assert.IsInRange(0, 0.01, Enumerable.Range(0, 200).Average(Excess));
    }
}
