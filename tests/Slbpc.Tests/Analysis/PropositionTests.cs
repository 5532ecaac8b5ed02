using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Analysis;

namespace Slbpc.Tests.Analysis;

/// <summary>The paper's propositions 1 to 4, on seeded random models.</summary>
[TestClass]
public sealed class PropositionTests
{
    private const double Rounding = 1e-9;

    [TestMethod]
    public void TheReformulationEqualsTheBellmanEquation()
    {
        foreach (FixedModel model in FixedModel.Many)
        {
            (double Value, int Level)[,] truth = model.Bellman();
            foreach ((int backlog, int left) in FixedModel.States)
            {
                double dropped = model.DropCost + truth[backlog - 1, FixedModel.Deadline].Value;
                double before = left == 1 ? dropped : truth[backlog, left - 1].Value;
                Assert.AreEqual(truth[backlog, left].Value - before, model.Analysis.Delta(backlog, left), Rounding, $"seed {model.Seed}");
                Assert.AreEqual(truth[backlog, left].Value - dropped, model.Analysis.Sigma(backlog, left), Rounding, $"seed {model.Seed}");
                Assert.AreEqual(truth[backlog, left].Level, model.Analysis.Level(backlog, left), $"seed {model.Seed}");
            }
        }
    }

    [TestMethod]
    public void TheSemiAnalyticPolicyIsTheBuiltTable()
    {
        foreach (FixedModel model in FixedModel.Many)
        {
            PolicyTable table = TableBuilder.Build(model.ToProfile()).Open();
            bool Differs((int Backlog, int Left) at) => table.LevelAt(at.Backlog, at.Left, 0) != model.Analysis.Level(at.Backlog, at.Left);
            Assert.IsEmpty(FixedModel.States.Where(Differs), $"seed {model.Seed}");
        }
    }

    [TestMethod]
    public void TheOperatorDoesNotFall()
    {
        foreach (FixedModel model in FixedModel.Many)
        {
            double[] images = [.. Enumerable.Range(-30, 61).Select(step => model.Analysis.NextSigma(3, step * model.DropCost / 10))];
            CollectionAssert.AreEqual(images.Order().ToArray(), images, $"seed {model.Seed}");
        }
    }

    [TestMethod]
    public void SigmaAndThePowerDoNotFallAsTheBacklogGrows()
    {
        int rises = 0;
        foreach (FixedModel model in FixedModel.Many)
        {
            foreach ((int backlog, int left) in FixedModel.States.Where(at => at.Backlog > 1))
            {
                int step = model.Analysis.Level(backlog, left) - model.Analysis.Level(backlog - 1, left);
                Assert.IsGreaterThanOrEqualTo(0, step, $"seed {model.Seed}");
                double sigmaStep = model.Analysis.Sigma(backlog, left) - model.Analysis.Sigma(backlog - 1, left);
                Assert.IsGreaterThanOrEqualTo(-Rounding, sigmaStep, $"seed {model.Seed}");
                rises += step;
            }
        }

        Assert.IsGreaterThan(100, rises, "The models must give the claim something to bite on.");
    }

    [TestMethod]
    public void SigmaAndThePowerMoveWithTheDeadlineAsTheSignOfTheOperatorSays()
    {
        List<int> steps = [];
        foreach (FixedModel model in FixedModel.Many)
        {
            foreach ((int backlog, int left) in FixedModel.States.Where(at => at.Left > 1))
            {
                int sign = Math.Sign(model.Analysis.NextSigma(backlog, 0));
                steps.Add(model.Analysis.Level(backlog, left) - model.Analysis.Level(backlog, left - 1));
                Assert.IsGreaterThanOrEqualTo(0, sign * steps[^1], $"seed {model.Seed}");
                Assert.IsGreaterThanOrEqualTo(-Rounding, sign * model.Analysis.Delta(backlog, left), $"seed {model.Seed}");
                Assert.AreEqual(sign, Math.Sign(model.Analysis.Sigma(backlog, left)), $"seed {model.Seed}");
            }
        }

        (int rises, int falls) = (steps.Count(step => step > 0), steps.Count(step => step < 0));
        Assert.IsGreaterThan(50, Math.Min(rises, falls), "The models must both give up and try harder.");
    }

    [TestMethod]
    public void SigmaLiesWithinItsBoundsWhichMeetForOneLevel()
    {
        foreach (FixedModel model in FixedModel.Many)
        {
            foreach ((int backlog, int left) in FixedModel.States)
            {
                (double lower, double upper) = model.Analysis.SigmaBounds(backlog, left);
                Assert.IsInRange(lower - Rounding, upper + Rounding, model.Analysis.Sigma(backlog, left), $"seed {model.Seed}");
                Assert.IsTrue(model.Success.Length > 1 || upper - lower < Rounding, $"seed {model.Seed}");
            }
        }
    }

    [TestMethod]
    public void TheStakeIsNeverNegative() => Assert.IsEmpty(
        from model in FixedModel.Many
        from at in FixedModel.States
        where model.DropCost + model.Analysis.Sigma(at.Backlog, at.Left) < 0
        select model.Seed);

    [TestMethod]
    public void AWorkedExampleHasEachSign()
    {
        // Cp - s Cd is -1 and -3, so T_b(0) = b - 3.
        var analysis = new FixedInterference([1, 3], [0.25, 0.75], dropCost: 8, backlog => backlog);

        Assert.AreEqual((-2 * 1.75, 0.0), analysis.SigmaBounds(1, 2));
        Assert.AreEqual((0.0, 0.0), analysis.SigmaBounds(3, 2));
        Assert.AreEqual((2 * 1.25, 4 * 1.75), analysis.SigmaBounds(5, 2));
        Assert.AreEqual(0, analysis.Sigma(3, 5));
    }

    [TestMethod]
    public void TiesGoToTheLowestLevel() =>
        Assert.AreEqual(0, new FixedInterference([1, 3], [0.25, 0.75], dropCost: 4, _ => 1).Level(1, 1));

    [TestMethod]
    public void BadArgumentsAreRefused()
    {
        Assert.ThrowsExactly<ArgumentException>(() => new FixedInterference([1, 2], [0.5], 1, _ => 1));
        Assert.ThrowsExactly<ArgumentException>(() => new FixedInterference([1], [1.5], 1, _ => 1));
        Assert.ThrowsExactly<ArgumentException>(() => new FixedInterference([1], [0.5], double.NaN, _ => 1));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => new FixedInterference([1], [0.5], 1, _ => 1).Level(0, 1));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => new FixedInterference([1], [0.5], 1, _ => 1).Level(1, 0));
    }
}
