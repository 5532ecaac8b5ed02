using System.Text.Json.Nodes;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Solving;

namespace Slbpc.Tests.Arrivals;

[TestClass]
public sealed class ArrivalSolverTests
{
    [TestMethod]
    [DataRow("arrivals-k1")]
    [DataRow("arrivals-k4")]
    public void MatchesTheReference(string name)
    {
        JsonNode totals = JsonNode.Parse(File.ReadAllText(Repository.Reference("expected.json")))[name]["totals"];
        BuiltTable table = TableBuilder.Build(Profile.Load(Repository.Reference(name + ".toml")));
        foreach ((string policy, Scheme scheme) in new[] { ("dp", Scheme.Dp), ("slbpc1", Scheme.Slbpc1), ("slbpc2", Scheme.Slbpc2) })
        {
            double expected = (double)totals[policy]["cost"];
            Assert.AreEqual(expected, ExactEvaluator.Evaluate(table.Problem, Rule.Of(table.Open(), scheme)).Cost, 1e-6 * expected, policy);
        }

        Assert.AreEqual((double)totals["dp"]["cost"], table.ExpectedCost.Value, 1e-3);
    }

    [TestMethod]
    [DataRow(0.1, "3", "", "power = 3, backlog = 1, drop = 6")]
    [DataRow(0.3, "4", "steps_per_slot = 2", "power = 9, backlog = 1, drop = 2")]
    [DataRow(0.25, "[5, 4, 1, 3]", "", "power = 2, backlog = 0.2, drop = 30")]
    [DataRow(0.3, "5", "", "power = [1, 2, 9], backlog = 0, drop = 4")]
    [DataRow(0.2, "2", "initial_state = 1", "power = 4, backlog = [1, 9, 2, 30, 3, 8, 20], drop = 1")]
    [DataRow(0.7, "1", "", "power = 1, backlog = 1, drop = 5")]
    public void EveryDecisionIsOptimalByValueIteration(double arrival, string deadline, string channel, string cost)
    {
        BuiltTable built = TableBuilder.Build(ArrivalProfiles.Of(arrival, deadline, channel, cost));
        PolicyTable table = built.Open();
        var truth = new ValueIteration(built.Problem);

        Assert.AreEqual(truth.Cost, built.ExpectedCost.Value, 1e-8 * truth.Cost);
        Assert.IsGreaterThan(built.Problem.Queue.Backlog, table.MaxBacklog);
        foreach ((int backlog, int left, int state) in truth.States(Math.Min(40, table.MaxBacklog)))
        {
            double regret = truth.Regret(table.LevelAt(backlog, left, state), backlog, left, state);
            Assert.AreEqual(0, regret, 1e-6, $"b = {backlog}, d = {left}, i = {state}");
        }
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("feedback = 'ack'")]
    public void RareArrivalsCostWhatNoneDo(string channel) => Assert.AreEqual(
        TableBuilder.Build(ArrivalProfiles.Of(0, channel: channel)).ExpectedCost.Value,
        TableBuilder.Build(ArrivalProfiles.Of(1e-9, channel: channel)).ExpectedCost.Value,
        1e-4);

    [TestMethod]
    [DataRow(0.15)]
    [DataRow(0.45)]
    public void WithAckFeedbackItBeatsEveryPlanThatIgnoresTheBacklog(double arrival)
    {
        BuiltTable built = TableBuilder.Build(ArrivalProfiles.Of(arrival, "2", "feedback = 'ack'"));
        Problem problem = built.Problem;
        double best = Enumerable.Range(0, 729).Min(digits =>
        {
            var policy = new Policy(1, 2, 3);
            for (int cell = 0; cell < 6; cell++, digits /= 3)
            {
                policy[(cell / 3) + 1, cell % 3].Append(1, digits % 3);
            }

            return ArrivalEvaluator.Evaluate(problem, ArrivalPlan.Of(policy), headroom: 64).Cost;
        });

        Assert.IsLessThanOrEqualTo(best, built.ExpectedCost.Value);
        Assert.AreEqual(built.ExpectedCost.Value, ExactEvaluator.Evaluate(problem, Rule.Of(built.Open(), Scheme.Dp)).Cost, 1e-6);
    }

    [TestMethod]
    public void TheLargestBacklogEndsTheTable()
    {
        BuiltTable built = TableBuilder.Build(ArrivalProfiles.Of(0.2, "1", backlog: Limits.Backlog));
        Totals totals = ExactEvaluator.Evaluate(built.Problem, Rule.Of(built.Open(), Scheme.Dp));

        Assert.AreEqual(Limits.Backlog, built.Open().MaxBacklog);
        Assert.AreEqual(Limits.Backlog / 0.8, totals.Slots, 1e-4);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("feedback = 'ack'")]
    public void AGoalIsMetForLessThanFullPower(string channel)
    {
        string text = ArrivalProfiles.Text(0.3, "4", channel, "goal = { delivery = 0.9 }");
        BuiltTable built = TableBuilder.Build(Profile.Parse(text, "goal.toml"));
        Totals totals = ExactEvaluator.Evaluate(built.Problem, Rule.Of(built.Open(), Scheme.Dp));

        Assert.IsGreaterThanOrEqualTo(0.9, totals.Delivery);
        Assert.IsLessThan(ExactEvaluator.Evaluate(built.Problem, Rule.Average(3, alpha: 0)).EnergyPerDelivered, totals.EnergyPerDelivered);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("feedback = 'ack'")]
    public void AQueueThatCannotDrainIsRefusedWithARateThatCan(string channel)
    {
        string message = Assert.ThrowsExactly<InputException>(() => TableBuilder.Build(ArrivalProfiles.Of(0.9, channel: channel))).Message;
        Assert.Contains("cannot drain: even at full power", message);

        double limit = double.Parse(message.Split("below ")[1].Split(',')[0], System.Globalization.CultureInfo.InvariantCulture);
        Assert.IsNotNull(TableBuilder.Build(ArrivalProfiles.Of(limit - 0.02, channel: channel)).ExpectedCost);
        Assert.ThrowsExactly<InputException>(() => TableBuilder.Build(ArrivalProfiles.Of(limit + 0.001, channel: channel)));
    }

    [TestMethod]
    public void AQueueThatHardlyDrainsIsRefusedToo() =>
        Assert.Contains("hardly drains", RefusalOf(Profile.Load(Repository.Reference("arrivals-k4.toml")).With("queue.arrival", 0.513)));

    [TestMethod]
    public void CostsThatGiveNoReasonToDrainAreRefused() =>
        Assert.Contains("raise cost.backlog", RefusalOf(ArrivalProfiles.Of(0.5, cost: "power = [0, 1, 2], backlog = 0, drop = 0")));

    private static string RefusalOf(Profile profile) => Assert.ThrowsExactly<InputException>(() => TableBuilder.Build(profile)).Message;
}
