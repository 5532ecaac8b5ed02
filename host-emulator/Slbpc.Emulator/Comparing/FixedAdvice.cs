using Slbpc.Emulator.Peers;
using Slbpc.Runtime;

namespace Slbpc.Emulator.Comparing;

/// <summary>Looks for one level to flash in place of the table. People act on this, so it must hold on the whole log.</summary>
internal static class FixedAdvice
{
    /// <summary>A saving smaller than this is not worth a table.</summary>
    public const double WorthwhileSaving = 0.02;

    /// <summary>The level's score on the unseen half; null if no level is as good as the table.</summary>
    public static PolicyScore? Find(Contest unseen, Results table)
    {
        (int Level, Results Results)[] candidates =
        [
            .. Enumerable.Range(0, unseen.Levels.RungCount).Select(level => (Level: level, Results: unseen.PlayFixed(level)))
                .Where(fixedLevel => IsAsGood(unseen, fixedLevel.Results, table))
                .OrderBy(fixedLevel => Measure(unseen, fixedLevel.Results)),
        ];
        if (candidates.Length == 0)
        {
            return null;
        }

        Contest whole = unseen.On(unseen.Course.Over(_ => Range.All));
        Contest seen = unseen.On(unseen.Course.Over(link => ..link.Scored.Start));
        Results tableOnWhole = whole.Play(Scheme.Dp);
        foreach ((int level, Results results) in candidates)
        {
            Results onWhole = whole.PlayFixed(level);
            bool holds = whole.Judge == null || (whole.Judge.AsForecast(onWhole) == true && seen.Judge!.IsMet(seen.PlayFixed(level)));
            if (holds && IsAsGood(whole, onWhole, tableOnWhole))
            {
                return unseen.Benchmark("fixed", results, PeerSettings.NameOf(unseen.Levels, level));
            }
        }

        return null;
    }

    private static bool IsAsGood(Contest contest, Results level, Results table) =>
        Results.Delivery(level.Totals) > 0
        && contest.Judge?.IsMet(level) != false
        && (contest.Judge?.IsMet(table) == false || Measure(contest, table) >= (1 - WorthwhileSaving) * Measure(contest, level));

    private static double Measure(Contest contest, Results results) =>
        contest.Judge == null ? Results.Cost(results.Totals) : Results.EnergyPerDelivered(results.Totals);
}
