using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using static System.FormattableString;
using static Slbpc.Cli.Init.Keys;

namespace Slbpc.Cli.Init;

/// <summary>
/// Eases a goal that we chose and even full power misses: first the deadline, then the delivery. The user's values stand.
/// </summary>
/// <remarks>Only the first half of a log is looked at, since `emulate` scores the second.</remarks>
internal static class GoalEaser
{
    /// <summary>The half that is unseen may well be worse, so an eased goal allows this many times the drops that were seen.</summary>
    private const double Headroom = 2;

    private static readonly double[] LongerDeadlines = [6, 8, 12, 16];

    public static void Ease(ProfileDraft draft, Profile profile)
    {
        var goal = (Goal)profile.Objective;
        Recording[] halves = FirstHalves((MeasuredChannel)profile.Channel);
        GoalOutOfReachException? Miss(Profile tried, double delivery) =>
            halves.Select(half => Reach.Miss(tried, goal with { Delivery = delivery }, half)).MinBy(miss => miss?.BestDelivery ?? 1);

        if (Miss(profile, goal.Delivery) is not { } shortfall)
        {
            return;
        }

        string best = Shortfall.Percent(shortfall.BestDelivery);
        string reason = Invariant($"in {profile.Queue.Deadline} slots, even full power delivers only {best} on the log's first half.");
        double withHeadroom = 1 - ((1 - goal.Delivery) / Headroom);
        double enough = draft.IsGiven(Deadline) ? 0 : LongerDeadlines.FirstOrDefault(longer =>
            longer > profile.Queue.Deadline && Miss(profile.With(Deadline, longer), withHeadroom) is null);

        // As if the link had been as bad twice over.
        double reachable = Math.Floor((Math.Pow(shortfall.BestDelivery, Headroom) * 100) - 1) / 100;
        if (enough > 0)
        {
            draft.Assume(Deadline, enough, reason);
        }
        else if (!draft.IsGiven(Delivery) && shortfall.BestDelivery > 0.01)
        {
            draft.Assume(Delivery, Math.Max(reachable, 0.01), reason);
        }
        else
        {
            draft.Warn(shortfall.Message);
        }
    }

    /// <summary>Of a noise trace, or of each sender's log that has a reading there.</summary>
    private static Recording[] FirstHalves(MeasuredChannel channel)
    {
        static bool StartsHeard(PacketLog log) => log.Attempts.Take(log.Attempts.Length / 2).Any(attempt => !float.IsNaN(attempt.RssiDbm));
        IEnumerable<MeasuredChannel> links = channel is LoggedChannel logged
            ? logged.Log.Senders.DefaultIfEmpty(logged.Log).Where(StartsHeard).Select(sender => logged with { Log = sender })
            : [channel];
        return [.. links.Where(link => Recording.SlotsIn(link) > 1).Select(link => Recording.Of(link, Recording.SlotsIn(link) / 2))];
    }
}
