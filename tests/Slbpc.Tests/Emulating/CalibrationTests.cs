using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Tests.Emulating;

/// <summary>Whether "meets the goal" comes true: the table that `build` makes from a log is run on more of the same link.</summary>
[TestClass]
public sealed class CalibrationTests
{
    private const int FreshSlots = 40_000;
    private const int LoggedDbm = 20;

    /// <summary>Each link takes two builds, so this runs only on request.</summary>
    [TestMethod]
    public void AForecastOfMeetsTheGoalComesTrue95TimesIn100()
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable("SLBPC_CALIBRATION_LINKS"), out int links))
        {
            Assert.Inconclusive("Set SLBPC_CALIBRATION_LINKS to 200 or more to run this test.");
        }

        (bool? Forecast, bool CameTrue)[] trials = [.. Enumerable.Range(0, links).AsParallel().Select(Trial)];
        int promised = trials.Count(trial => trial.Forecast == true);
        int kept = trials.Count(trial => trial.CameTrue);
        int inDoubt = trials.Count(trial => trial.Forecast == null);
        Console.WriteLine($"{links} links: promised on {promised}, kept on {kept}; in doubt on {inDoubt}.");

        // A forecast that never promises would never be wrong.
        Assert.IsGreaterThanOrEqualTo(links / 3, promised);
        Assert.IsGreaterThanOrEqualTo(0.95 * promised, kept);
    }

    private static (bool? Forecast, bool CameTrue) Trial(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least + ((most - least) * random.NextDouble());
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var shape = new LinkShape("random", Between(1, 7), OneOf(0.5, 0.9, 0.97, 0.99), Between(1, 4), OneOf(0, 0.01, 0.05, 0.2))
        {
            OutageShare = OneOf(0, 0, 0.01, 0.03),
            OutageSlots = Between(4, 20),
        };
        int rows = OneOf(600, 1200, 2400);
        double goal = OneOf(0.9, 0.95, 0.98, 0.99);
        double marginDb = Between(8, 30);
        var link = new SyntheticSource(Rigs.OneRate.Radio, shape, marginDb, new SplitMix((ulong)seed, 0), rows + FreshSlots);
        string text = SyntheticLink.ProfileText($"deadline = {OneOf(2, 3, 4)}", Invariant($"delivery = {goal}"));
        Profile profile = SyntheticLink.ProfileOf(LogOf(link, rows, random), text);

        Contest contest = ContestSetup.Of(profile, new EmulationOptions());
        bool? forecast = contest.Forecast("dp", Scheme.Dp).MeetsGoal;

        // `emulate` promises nothing, and exits 3, where full power misses the goal over the whole log.
        try
        {
            return (forecast, forecast == true && FreshDelivery(profile, link, rows) >= goal);
        }
        catch (GoalOutOfReachException)
        {
            return (false, false);
        }
    }

    private static double FreshDelivery(Profile profile, SyntheticSource link, int rows) => Tally.Sum(
        new Replayer(link, rows.., Scenario.Of(profile), seed: 7, passes: 1)
            .Play(new TableController(TableBuilder.Build(profile).Open(), Scheme.Dp))).Delivery;

    private static string LogOf(SyntheticSource link, int rows, Random random) => "tx_dbm,ack,rssi\n" + string.Concat(
        Enumerable.Range(0, rows).Select(row => link.SlotAt(row, random.NextDouble()))
            .Select(slot => slot.Acknowledges(LoggedDbm) ? Invariant($"{LoggedDbm},1,{LoggedDbm + slot.GainDb}\n") : $"{LoggedDbm},0,\n"));
}
