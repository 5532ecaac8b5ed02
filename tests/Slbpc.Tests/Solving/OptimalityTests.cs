using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Tests.Solving;

[TestClass]
public sealed class OptimalityTests
{
    [TestMethod]
    [DataRow(2, 2, 2, 1, new[] { 2 })]
    [DataRow(2, 2, 2, 2, new[] { 2 })]
    [DataRow(3, 1, 2, 1, new[] { 3 })]
    [DataRow(2, 3, 1, 3, new[] { 3 })]
    [DataRow(2, 2, 3, 1, new[] { 2, 1, 2 })]
    public void SensedDpIsTheBestOfAllTables(int levels, int states, int backlog, int steps, int[] deadlines)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            RandomModel model = RandomModel.Draw(seed, levels, states, backlog, deadlines) with { Steps = steps };
            var brute = new BruteForce(model);
            Assert.AreEqual(brute.Least(brute.Cells), CheckedCost(model, out _), 1e-9, $"seed {seed}");
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void AckPolicyIsOptimalForOnePacket(int steps)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            RandomModel model = RandomModel.Draw(seed, levels: 4, states: 3, backlog: 1, 4) with { Feedback = "ack", Steps = steps };
            var brute = new BruteForce(model);
            Assert.AreEqual(brute.Least(brute.Cells), CheckedCost(model, out _), 1e-9, $"seed {seed}");
        }
    }

    [TestMethod]
    public void AckPolicyIsOptimalOnAChannelWithoutMemory()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            RandomModel model = RandomModel.Draw(seed, levels: 2, states: 2, backlog: 2, 2);
            model = model with { Feedback = "ack", Transition = [model.Transition[0], model.Transition[0]] };
            var brute = new BruteForce(model);
            Assert.AreEqual(brute.Least(brute.Cells), CheckedCost(model, out _), 1e-9, $"seed {seed}");
        }
    }

    [TestMethod]
    public void AckPolicyIsNearlyAlwaysTheBestOfAllTables()
    {
        double[] excess = [.. Enumerable.Range(0, 60).Select(seed =>
        {
            RandomModel model = RandomModel.Draw(seed, levels: 2, states: 2, backlog: 2, 2) with { Feedback = "ack" };
            var brute = new BruteForce(model);
            return (CheckedCost(model, out _) / brute.Least(brute.Cells)) - 1;
        })];
        Assert.IsGreaterThanOrEqualTo(57, excess.Count(share => Math.Abs(share) < 1e-9));
        Assert.IsLessThan(0.01, excess.Max());
    }

    [TestMethod]
    public void NoOtherPlanForOnePacketBettersTheAckPolicy()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            RandomModel model = RandomModel.Draw(seed, levels: 3, states: 3, backlog: 4, 2, 3) with { Feedback = "ack" };
            var brute = new BruteForce(model);
            double cost = CheckedCost(model, out PolicyTable table);
            foreach (var plan in brute.Cells.GroupBy(cell => (cell.Item1, cell.Item3)))
            {
                Assert.AreEqual(cost, brute.Least([.. plan], table.LevelAt), 1e-9, $"seed {seed}, plan {plan.Key}");
            }
        }
    }

    /// <summary>The cost of the model's table, on which the solver, the evaluator and brute force must agree.</summary>
    private static double CheckedCost(RandomModel model, out PolicyTable table)
    {
        BuiltTable built = TableBuilder.Build(model.Profile);
        table = built.Open();
        double cost = new BruteForce(model).Cost(table.LevelAt);
        Assert.AreEqual(cost, ExactEvaluator.Evaluate(built.Problem, Rule.Of(table, Scheme.Dp)).Cost, 1e-9);
        Assert.AreEqual(cost, built.ExpectedCost.Value, 1e-9);
        return cost;
    }
}
