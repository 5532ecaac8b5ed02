using System.Collections.Concurrent;
using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Emulating;

/// <summary>Logs on which a careless forecast gives advice that would lose packets.</summary>
[TestClass]
public sealed class ForecastTests
{
    private static readonly ConcurrentDictionary<string, Lazy<Comparison>> Runs = [];

    [TestMethod]
    public void ALevelThatSuitsOnlyTheSecondHalfIsNotAdvised()
    {
        Comparison result = Run("improves");
        Assert.AreEqual("-9 dBm", result["fixed"].Setting);
        Assert.IsNull(result.Replay!.FixedAdvice);
        Assert.DoesNotContain("fixed level is as good", result.Verdict);
    }

    [TestMethod]
    public void AtANoisySiteTheSnrSetsTheSensitivity()
    {
        Comparison result = Run("noisy-site");
        Assert.AreEqual(-103, result.Replay!.Contest.Levels.Radio.SensitivityDbm, 1.5);
        Assert.IsFalse(result["min"].MeetsGoal);
        Assert.DoesNotContain("send at -9 dBm", result.Verdict);
    }

    [TestMethod]
    public void ADeviceThatReportsAtIntervalsMeetsOutagesInFull()
    {
        // The independent answer: the share of the scored half's windows of four rows that hold a reception.
        bool[] heard = [.. File.ReadLines(Rigs.Forecast("outages.csv")).Skip(1).Select(row => row.Split(',')[^1] == "1")];
        int half = heard.Length / 2;
        double expected = Enumerable.Range(half, half - 3).Average(row => heard.AsSpan(row, 4).Contains(true) ? 1 : 0);
        Comparison result = Run("outages");
        Assert.AreEqual(0.97, expected, 0.005);
        Assert.AreEqual(expected, result["max"].Delivery.Value, 0.002);
        Assert.IsFalse(result["max"].MeetsGoal);
    }

    [TestMethod]
    [DataRow("outages", "")]
    [DataRow("outages", "arrival = 0.2")]
    [DataRow("fading", "")]
    public void TheBoundBounds(string name, string moreQueue)
    {
        Comparison result = Run(name, moreQueue);
        PolicyScore bound = result["clairvoyant"];
        foreach (PolicyScore other in result.Policies)
        {
            Assert.IsLessThanOrEqualTo(bound.Delivery.Value, other.Delivery.Value, other.Name);
            if (other.MeetsGoal == true || other.Delivery.Value == bound.Delivery.Value)
            {
                Assert.IsGreaterThanOrEqualTo(bound.EnergyPerDelivered.Value, other.EnergyPerDelivered.Value, other.Name);
            }
        }
    }

    [TestMethod]
    public void TwentyRowsCannotTellWhether99PercentHolds()
    {
        Comparison result = Run("twenty-rows");
        Assert.IsNull(result["dp"].MeetsGoal);
        Assert.IsNull(result["max"].MeetsGoal);
        Assert.Contains("cannot tell", result.Verdict);
        Assert.DoesNotContain("meets the goal", result.Verdict);
        Assert.IsNull(result.Replay!.FixedAdvice);
    }

    [TestMethod]
    public void ACleanLogThatShortOutagesCouldHaveMissedPromisesNothing()
    {
        // 1,200 rows have room for fewer than three outages of five rows at 1%.
        Comparison result = Run("improves");
        Assert.IsGreaterThanOrEqualTo(0.99, result["dp"].Delivery.Value);
        Assert.IsNull(result["dp"].MeetsGoal);
        Assert.Contains("Record 1,500 attempts or more", result.Verdict);
    }

    [TestMethod]
    public void ThePapersSchemesMeetTheGoalOnWeightsOfTheirOwn()
    {
        Comparison result = Run("fading");
        Assert.IsTrue(result["slbpc1"].MeetsGoal);
        Assert.IsTrue(result["slbpc2"].MeetsGoal);
    }

    [TestMethod]
    public void AControllerTiesWithItselfAndAPairedIntervalIsTheNarrower()
    {
        Contest contest = Run("outages").Replay!.Contest;
        PolicyScore max = contest.Benchmark("max", contest.PlayFixed(23));
        Assert.IsTrue(Rival.Of(max, max.Results).IsTie);

        Rival weaker = Rival.Of(max, contest.PlayFixed(21));
        Assert.IsFalse(weaker.IsTie);
        Assert.IsLessThan(max.EnergyPerDelivered.Ci95 / max.EnergyPerDelivered.Value, weaker.ExtraEnergy.Ci95);
    }

    [TestMethod]
    public void WhereNoneMeetsTheGoalPeersAreComparedAtEqualDelivery()
    {
        Comparison result = Run("outages");
        PolicyScore peer = result.Replay!.BestPeer!.Score;
        Assert.IsFalse(((Goal)result.Profile.Objective).IsMetBy(peer.Delivery.Value, 0));
        Assert.IsGreaterThanOrEqualTo(result["dp"].Delivery.Value - 0.001, peer.Delivery.Value);
        Assert.IsLessThan(result["max"].EnergyPerDelivered.Value, peer.EnergyPerDelivered.Value);
    }

    private static Comparison Run(string name, string moreQueue = "") =>
        Runs.GetOrAdd(name + moreQueue, _ => new Lazy<Comparison>(() => Emulate(name, moreQueue))).Value;

    private static Comparison Emulate(string name, string moreQueue)
    {
        string path = Rigs.Forecast(name + ".toml");
        string text = File.ReadAllText(path).Replace("[queue]", $"[queue]\n{moreQueue}", StringComparison.Ordinal);
        return Emulation.Run(Profile.Parse(text, path), new EmulationOptions { Runs = 4 });
    }
}
