using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;

namespace Slbpc.Tests.Emulating;

[TestClass]
public sealed class SamplingTests
{
    [TestMethod]
    [DataRow(1, "sensed", 1, new[] { 3 })]
    [DataRow(2, "sensed", 2, new[] { 4 })]
    [DataRow(3, "ack", 1, new[] { 3 })]
    [DataRow(4, "ack", 3, new[] { 2 })]
    [DataRow(5, "sensed", 1, new[] { 4, 1, 3, 2 })]
    [DataRow(6, "ack", 1, new[] { 1, 4, 2 })]
    public void SampledMeansAgreeWithExactValues(int seed, string feedback, int steps, int[] deadlines)
    {
        RandomModel model = RandomModel.Draw(seed, levels: 4, states: 3, backlog: 6, deadlines) with { Feedback = feedback, Steps = steps };
        foreach (PolicyScore score in Emulation.Run(model.Profile, new EmulationOptions { Runs = 10_000 }).Policies)
        {
            // Twice the 95% interval: about 1 in 10,000 by chance.
            void Agrees(double exact, Estimate sampled) => Assert.AreEqual(exact, sampled.Value, 2 * sampled.Ci95, score.Name);
            Agrees(score.Exact.Cost, score.Cost);
            Agrees(score.Exact.Delivery, score.Delivery);
            Agrees(score.Exact.EnergyPerDelivered, score.EnergyPerDelivered);
            Agrees(score.Exact.MeanDelaySlots, score.DelaySlots);
            Assert.IsLessThan(0.02 * score.Exact.Cost, score.Cost.Ci95);
        }
    }

    [TestMethod]
    public void IntervalsCoverTheExactCostAbout95TimesIn100()
    {
        Profile profile = RandomModel.Draw(1, levels: 3, states: 2, backlog: 4, 3).Profile;
        int covered = Enumerable.Range(0, 300).Select(seed => Emulation.Run(profile, new EmulationOptions { Runs = 50, Seed = seed })["dp"])
            .Count(dp => Math.Abs(dp.Cost.Value - dp.Exact.Cost) <= dp.Cost.Ci95);
        Assert.IsInRange(272, 296, covered);
    }

    [TestMethod]
    public void JitterIsThatOfGeometricGapsOnASteadyChannel()
    {
        var model = new RandomModel([1], [[1]], [[0.25]], 200, [60], [.. Enumerable.Repeat(1.0, 200)], 1);
        Estimate jitter = Emulation.Run(model.Profile, new EmulationOptions { Runs = 200 })["max"].JitterSlots;
        Assert.AreEqual(Math.Sqrt(0.75) / 0.25, jitter.Value, 2 * jitter.Ci95);
    }

    [TestMethod]
    public void ASeedGivesTheSameResultOnAnyNumberOfThreads()
    {
        var profile = Profile.Load(Repository.Reference("slow-k5.toml"));
        double[] Run(int threads, int seed) =>
        [
            .. Emulation.Run(profile, new EmulationOptions { Runs = 1001, Seed = seed, Threads = threads })
                .Policies.SelectMany(score => new[] { score.Cost.Value, score.Cost.Ci95, score.JitterSlots.Value }),
        ];
        CollectionAssert.AreEqual(Run(1, 7), Run(5, 7));
        CollectionAssert.AreNotEqual(Run(1, 7), Run(1, 8));
    }

    [TestMethod]
    public void AUsersLoopOnTheEmulatedLinkMeetsTheSlotsThatEmulationDoes()
    {
        const int Deadline = 4, Level = 12, Packets = 250;
        Profile profile = new SyntheticLink(2 * Packets * Deadline) { Floor = 0.2 }.ToProfile(goal: "delivery = 0.9");
        var options = new EmulationOptions { Runs = 1, Seed = 3, Faults = new() { AckLoss = 0 } };
        var link = EmulatedLink.Create(profile, seed: 3);
        bool[] acknowledged = [.. Enumerable.Range(0, Packets * Deadline).Select(_ => link.Send(Level, out int _))];
        double delivered = acknowledged.Chunk(Deadline).Count(attempts => attempts.Contains(true));

        Assert.IsLessThan(Packets, delivered);
        Assert.AreEqual(delivered, ContestSetup.Of(profile, options).PlayFixed(Level).Totals[0].Delivered);
    }
}
