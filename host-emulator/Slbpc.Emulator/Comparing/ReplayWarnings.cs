using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>What a replay shows that deserves a word to the user.</summary>
internal static class ReplayWarnings
{
    public static IEnumerable<string> Of(Contest contest, Results table, EmulationOptions options)
    {
        foreach (string remark in options.Logs.SelectMany(log => log.Channel.Log.Warnings).Distinct())
        {
            yield return remark;
        }

        if (options.Runs > contest.Course.Passes)
        {
            yield return $"--runs was lowered to {contest.Course.Passes}: more passes would not narrow the intervals.";
        }

        if (DutyCycle(contest, table) is { } warning)
        {
            yield return warning;
        }
    }

    private static string? DutyCycle(Contest contest, Results table)
    {
        RadioSpec radio = contest.Levels.Radio;
        if (radio.Region is not { DutyCycle: < 1 } region || contest.Profile.Network.IntervalS is not { } intervalS)
        {
            return null;
        }

        (int link, double airS) = table.Totals.Select((all, index) => (index, all.SendMs / all.Packets / 1000)).MaxBy(each => each.Item2);
        if (airS <= region.DutyCycle * intervalS)
        {
            return null;
        }

        string where = contest.Course.Links.Count == 1 ? "" : $" on the link \"{contest.Course.Links[link].Name}\"";
        return Invariant($"A packet every {intervalS:0.###} s breaks {region.Name}'s duty cycle of {100 * region.DutyCycle:0.##}%{where}: ")
            + Invariant($"the table is on the air {100 * airS / intervalS:0.##}% of the time. ")
            + Invariant($"Set node.interval_s to {Math.Ceiling(airS / region.DutyCycle)} or more, or allow only faster rates.");
    }
}
