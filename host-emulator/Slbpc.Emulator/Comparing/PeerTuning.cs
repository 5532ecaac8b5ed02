using Slbpc.Emulator.Peers;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Comparing;

/// <summary>Every setting of every peer, run over the scored slots. A peer has one setting for all links, as firmware has.</summary>
internal sealed class PeerTuning
{
    /// <summary>Deliveries this close count as equal.</summary>
    private const double EqualDelivery = 0.001;

    private readonly (PeerSetting Setting, Standing Standing)[] _tried;

    /// <param name="settings">What to try.</param>
    /// <param name="play">Runs one over the course.</param>
    /// <param name="judge">Null without a goal, when the least cost is best.</param>
    /// <param name="table">What the table did: a peer that cannot meet the goal is compared with it at equal delivery.</param>
    /// <param name="parallel">The threads to use.</param>
    public PeerTuning(PeerSetting[] settings, Func<PeerSetting, Results> play, GoalJudge? judge, Results table, ParallelOptions parallel)
    {
        _tried = new (PeerSetting, Standing)[settings.Length];
        Parallel.For(0, settings.Length, parallel, index =>
            _tried[index] = (settings[index], StandingOf(play(settings[index]), judge, table)));
    }

    private enum Tier
    {
        MeetsGoal,
        DeliversAsMuch,
        FallsShort,
    }

    /// <summary>The best setting of each peer.</summary>
    public IEnumerable<PeerSetting> BestOfEach =>
        _tried.GroupBy(tried => tried.Setting.Peer).Select(peer => peer.MinBy(tried => tried.Standing.Rank).Setting);

    /// <summary>The cheapest that meets the goal, or failing that delivers as much as the table; null if none does either.</summary>
    public PeerSetting? Best => _tried.Where(tried => tried.Standing.Tier != Tier.FallsShort)
        .OrderBy(tried => tried.Standing.Rank).Select(tried => tried.Setting).FirstOrDefault();

    /// <summary>The cheapest that delivers as much as the table.</summary>
    public PeerSetting? BestAtEqualDelivery => _tried.Where(tried => tried.Standing.DeliversAsMuch)
        .OrderBy(tried => tried.Standing.Energy).Select(tried => tried.Setting).FirstOrDefault();

    private static Standing StandingOf(Results results, GoalJudge? judge, Results table)
    {
        Tally[] links = results.Totals;
        double energy = Results.EnergyPerDelivered(links);
        double delivery = Results.Delivery(links);
        bool delivers = double.IsFinite(energy);
        bool asMuch = delivers && delivery >= Results.Delivery(table.Totals) - EqualDelivery;
        if (judge == null)
        {
            return new Standing(delivers ? Tier.MeetsGoal : Tier.FallsShort, Results.Cost(links), energy, asMuch);
        }

        double lateness = judge.Goal is Goal { MeanDelaySlots: { } limit } ? Math.Max(0, Results.DelaySlots(links) - limit) : 0;
        return delivers && judge.IsMet(results) ? new Standing(Tier.MeetsGoal, 0, energy, asMuch)
            : asMuch && !judge.IsMet(table) ? new Standing(Tier.DeliversAsMuch, lateness, energy, asMuch)
            : new Standing(Tier.FallsShort, lateness - delivery, energy, DeliversAsMuch: false);
    }

    /// <param name="Tier">What counts first.</param>
    /// <param name="Penalty">What counts next.</param>
    /// <param name="Energy">Per delivered packet; it counts last.</param>
    /// <param name="DeliversAsMuch">As the table.</param>
    private readonly record struct Standing(Tier Tier, double Penalty, double Energy, bool DeliversAsMuch)
    {
        public (Tier, double, double) Rank => (Tier, Penalty, Energy);
    }
}
