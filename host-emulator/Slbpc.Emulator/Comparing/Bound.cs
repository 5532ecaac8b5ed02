using Slbpc.Emulator.Peers;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>
/// The row <c>clairvoyant</c>. No one sender is best in everything, so each figure is the best that foresight allows:
/// the delivery and delay of a sender that never waits for a cheaper slot, and the energy of one that does,
/// and that also gives up the dearest packets as far as the goal lets it.
/// </summary>
internal static class Bound
{
    public static Results Of(Course course, GoalJudge? judge, Costs costs)
    {
        // One link of several may lose more than the goal's share.
        double allowed = judge == null ? 0 : (1 - judge.Goal.Delivery) * (course.Links.Count > 1 ? Goal.WorstLinkAllowance : 1);
        return new Results(Array.ConvertAll(course.Replayers, replayer =>
        {
            Tally[] eager = replayer.Play(new Clairvoyant(replayer, patient: false), costs);
            Tally all = Tally.Sum(eager);
            double leastDelivery = judge == null ? 1 : (1 - allowed) * (judge.IsRelative ? all.Delivery : 1);
            Tally thrifty = Thriftiest(replayer, leastDelivery, costs);
            return Array.ConvertAll(eager, block => WithSavingsOf(thrifty, block, all));
        }));
    }

    /// <summary>Lowers the most that a packet may cost until too few arrive: a sender that delivers enough spends more.</summary>
    private static Tally Thriftiest(Replayer replayer, double leastDelivery, Costs costs)
    {
        Tally Play(double mostMj) => Tally.Sum(replayer.Play(new Clairvoyant(replayer, patient: true, mostMj), costs));
        double[] prices = [.. replayer.Levels.Settings.Take(replayer.Levels.RungCount).Select(rung => rung.EnergyMj).Order()];
        Tally best = Play(prices[^1]);
        if (!replayer.Scenario.AtIntervals || best.Delivery < leastDelivery || leastDelivery >= 1)
        {
            return best;
        }

        int enough = prices.Length - 1;
        for (int tooFew = -1; enough - tooFew > 1;)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = Play(prices[middle]).Delivery >= leastDelivery ? (tooFew, middle) : (middle, enough);
        }

        return enough > 0 && Play(prices[enough - 1]) is { Delivered: > 0 } cheaper ? cheaper : Play(prices[enough]);
    }

    private static Tally WithSavingsOf(Tally thrifty, Tally block, Tally eager)
    {
        double Ratio(Func<Tally, double> part) => part(thrifty) / thrifty.Delivered / (part(eager) / eager.Delivered);
        if (Ratio(tally => tally.Energy) is < 1 and double energy)
        {
            block.Energy *= energy;
            block.SendMs *= Ratio(tally => tally.SendMs);
            block.ListenMs *= Ratio(tally => tally.ListenMs);
        }

        block.Cost *= thrifty.Cost / thrifty.Runs / (eager.Cost / eager.Runs) is < 1 and double cost ? cost : 1;
        return block;
    }
}
