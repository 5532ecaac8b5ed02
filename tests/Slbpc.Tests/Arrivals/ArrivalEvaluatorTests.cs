using Slbpc.Emulator;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;

namespace Slbpc.Tests.Arrivals;

[TestClass]
public sealed class ArrivalEvaluatorTests
{
    [TestMethod]
    [DataRow(0.1)]
    [DataRow(0.56)]
    public void OneStateMatchesTheBusyPeriodFormula(double arrival)
    {
        Problem problem = ProblemOf("interference = [1], transition = [[1]], success = { form = 'table', values = [[0.5]] }", arrival);
        Totals totals = ExactEvaluator.Evaluate(problem, Rule.Average(1, 0));

        // A packet takes 1 + 1/2 + 1/4 slots, and is dropped one time in eight.
        double packets = 5 / (1 - (arrival * 1.75));
        Assert.AreEqual(packets, totals.Packets, 1e-8 * packets);
        Assert.AreEqual(1.75 * packets, totals.Slots, 1e-8 * packets);
        Assert.AreEqual(packets / 8, totals.Drops, 1e-8 * packets);
        Assert.AreEqual(2 * totals.Slots, totals.Energy, 1e-8 * packets);
        Assert.AreEqual(totals.QueuedSlots + totals.Energy + totals.Drops, totals.Cost, 1e-9 * totals.Cost);
    }

    [TestMethod]
    [DataRow("3", "")]
    [DataRow("[4, 3, 1, 2]", "steps_per_slot = 3")]
    [DataRow("3", "feedback = 'ack'")]
    [DataRow("[2, 4, 3]", "feedback = 'ack'\nsteps_per_slot = 2")]
    public void EveryTotalAgreesWithTheRuntimeAsSampled(string deadline, string channel)
    {
        Comparison comparison = Emulation.Run(ArrivalProfiles.Of(0.25, deadline, channel), new EmulationOptions { Runs = 20_000 });
        foreach (PolicyScore score in comparison.Policies)
        {
            Totals exact = score.Exact;
            foreach ((Estimate sampled, double expected) in new[]
            {
                (score.Cost, exact.Cost), (score.Energy, exact.Energy), (score.Drops, exact.Drops), (score.Slots, exact.Slots),
                (score.Delivery, exact.Delivery), (score.DelaySlots, exact.MeanDelaySlots),
            })
            {
                Assert.AreEqual(expected, sampled.Value, 2 * sampled.Ci95, score.Name);
            }
        }
    }

    [TestMethod]
    public void AHigherBoundChangesNothingAndALowOneDoes()
    {
        BuiltTable built = TableBuilder.Build(ArrivalProfiles.Of(0.38));
        Rule rule = Rule.Average(3, alpha: 1);
        double cost = ExactEvaluator.Evaluate(built.Problem, rule).Cost;

        Assert.AreEqual(cost, ArrivalEvaluator.Evaluate(built.Problem, rule, headroom: 20_000).Cost, 1e-9 * cost);
        Assert.IsLessThan(0.999 * cost, ArrivalEvaluator.Evaluate(built.Problem, rule, headroom: 8).Cost);
    }

    [TestMethod]
    public void AControllerThatCannotDrainLeavesTheOthersStanding()
    {
        Comparison comparison = Emulation.Run(ArrivalProfiles.Of(0.5), new EmulationOptions { Runs = 50 });

        Assert.IsTrue(double.IsNaN(comparison["min"].Cost.Value));
        Assert.ContainsSingle(text => text.StartsWith("min: the queue cannot drain", StringComparison.Ordinal), comparison.Warnings);
        Assert.IsLessThan(comparison["max"].Exact.Cost, comparison["dp"].Exact.Cost);
    }

    [TestMethod]
    public void AControllerThatHurriesOnlyWhenTheQueueIsLongIsNotSampled()
    {
        BuiltTable built = TableBuilder.Build(Profile.Load(Repository.Reference("arrivals-k4.toml")).With("queue.arrival", 0.43));

        Rule slbpc1 = Rule.Of(built.Open(), Scheme.Slbpc1);
        var error = Assert.ThrowsExactly<UnsolvableException>(() => ExactEvaluator.Evaluate(built.Problem, slbpc1));
        Assert.Contains("hardly drains", error.Message);
    }

    [TestMethod]
    [DataRow(0.0, true)]
    [DataRow(0.1, false)]
    public void ADeadStateCountsOnlyIfTheChannelCanSettleInIt(double chance, bool drains)
    {
        string transition = FormattableString.Invariant($"transition = [[0, {1 - chance}, {chance}], [0, 1, 0], [0, 0, 1]]");
        const string Success = "success = { form = 'table', values = [[1], [1], [0]] }";
        string channel = $"interference = [1, 2, 3], initial_state = 0, {transition}, {Success}";
        Totals Evaluate() => ExactEvaluator.Evaluate(ProblemOf(channel, 0.5), Rule.Average(1, 0));

        if (drains)
        {
            Assert.AreEqual(10, Evaluate().Slots, 1e-9);
        }
        else
        {
            Assert.Contains("cannot drain", Assert.ThrowsExactly<UnsolvableException>(Evaluate).Message);
        }
    }

    private static Problem ProblemOf(string channel, double arrival)
    {
        string text = $$"""
            radio.powers = [2]
            channel = { {{channel}} }
            queue = { backlog = 5, deadline = 3 }
            cost = { power = 1, backlog = 1, drop = 1 }
            """;
        Problem problem = TableBuilder.Build(Profile.Parse(text, "one-level.toml")).Problem;
        return problem with { Queue = problem.Queue with { Arrival = arrival } };
    }
}
