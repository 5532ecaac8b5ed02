using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>The verdict on a real radio's table. What matters most to the battery comes first.</summary>
internal sealed class LinkVerdict(Comparison comparison, ReplayFindings replay)
{
    private readonly PolicyScore _table = comparison["dp"];
    private readonly PolicyScore _max = comparison["max"];
    private readonly GoalJudge? _judge = replay.Contest.Judge;
    private readonly IReadOnlyList<ScoredLink> _links = replay.Contest.Course.Links;

    private double Energy => _table.EnergyPerDelivered.Value;

    private string Place => replay.IsOnUnseenHalf ? "On the unseen half" + (_links.Count > 1 ? $" of {_links.Count} senders' logs" : "")
        : replay.Contest.IsSynthetic ? $"On {_links.Count} synthetic links, from a cold start,"
        : _links is [var only] ? $"On {only.Name}, from a cold start,"
        : $"On {_links.Count} logged links, from a cold start,";

    private string Subject => $"{Place} the table ({comparison.Table.Bytes.Length} bytes)";

    private string Delivery => $"{Shortfall.Percent(_table.Delivery.Value)} delivery"
        + (_judge is { IsRelative: true } ? $" ({Shortfall.Percent(_judge.Share(_table.Results))} of full power's)" : "");

    public override string ToString()
    {
        if (!double.IsFinite(Energy))
        {
            return $"{Subject} delivers nothing{(_links.Count > 1 ? " on at least one" : "")}.";
        }

        NodeSpec? node = comparison.Profile.Node;
        string?[] sentences =
        [
            node == null ? null : BatteryVerdict.WhatDominates(_table.Battery!, node),
            Advice(),
            _table.MeetsGoal == false ? Miss() : Result(),
            Doubt(),
            HindsightOnly(),
            EqualDelivery(),
            node == null ? null : BatteryVerdict.Days(_table.Battery!, _max.Battery!),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Millijoules(double energy) => energy < 1 ? Invariant($"{energy:G3} mJ") : Invariant($"{energy:0.00} mJ");

    private static string Against(Rival rival, string who)
    {
        double extra = 100 * rival.ExtraEnergy.Value;
        string interval = double.IsFinite(rival.ExtraEnergy.Ci95) ? Invariant($" ± {100 * rival.ExtraEnergy.Ci95:0.0}") : "";
        return rival.IsTie
            ? Invariant($"a tie with {who} ({rival.Score.Name}, {extra:+0.0;-0.0;0.0}%{interval})")
            : Invariant($"{Math.Abs(extra):0.0}%{interval} {(extra < 0 ? "less" : "more")} than {who} ({rival.Score.Name})");
    }

    private string? Advice()
    {
        if (replay.FixedAdvice is not { } level)
        {
            return null;
        }

        double energy = level.EnergyPerDelivered.Value;
        bool sensingLoses = comparison.Profile.Channel.Feedback == Feedback.Sensed && Energy > (1 + FixedAdvice.WorthwhileSaving) * energy;
        return $"A fixed level is as good on this link: send at {level.Setting} for {Millijoules(energy)}."
            + (sensingLoses ? " Sensing costs more than it saves." : "");
    }

    private string Result()
    {
        string outcome = _table.MeetsGoal == true ? "meets the goal with" : "gives";
        string peer = replay.BestPeer is { } best ? $" and {Against(best, "the best peer")}"
            : _judge == null ? "; no peer delivers anything"
            : "; no peer delivers as much";
        return $"{Subject} {outcome} {Delivery} at {Millijoules(Energy)} per delivered packet, "
            + $"{Verdicts.Against(Energy, _max.EnergyPerDelivered.Value)} full power{peer}.";
    }

    private string Miss()
    {
        string worst = _links.Count > 1 ? $", {Shortfall.Percent(_judge!.WorstShare(_table.Results))} on its worst link" : "";
        string others = replay.BestPeer?.Score is { } peer && _judge!.IsMet(peer.Results)
            ? $"{peer.Name}, tuned in hindsight, meets it"
            : $"so does every peer, and full power delivers {Shortfall.Percent(_max.Delivery.Value)}";
        return Invariant($"{Subject} misses the goal, with {Delivery}{worst}, {_table.DelaySlots.Value:0.00} slots of delay ")
            + $"and {Millijoules(Energy)} per delivered packet; {others}.";
    }

    private string? Doubt()
    {
        if (_judge == null || _table.MeetsGoal != null)
        {
            return null;
        }

        double slots = Reach.SlotsToPromise(_judge.Goal, comparison.Profile.Queue);
        string why = !double.IsFinite(slots) ? "no log can. Choose a goal below 1"
            : replay.Contest.IsTooShortToPromise ? Invariant($"it is too short. Record {slots:#,0} attempts or more")
            : "it leaves too thin a margin. Record a longer one";
        return $"The log cannot tell whether the goal of {Shortfall.Percent(_judge.Goal.Delivery)} will hold: {why}.";
    }

    /// <summary>A user who sees a fixed level win might flash it.</summary>
    private string? HindsightOnly() =>
        replay is { IsOnUnseenHalf: true, FixedAdvice: null, BestPeer: { Score.Name: "fixed" } best }
        && (best.IsTie || best.ExtraEnergy.Value > 0)
            ? "That fixed level was picked in hindsight for this half: the whole log does not bear it out."
            : null;

    /// <summary>Said only where it changes the picture: after a miss, or when the best peer wins by delivering less.</summary>
    private string? EqualDelivery()
    {
        bool peerWinsByDeliveringLess = _judge != null
            && replay.BestPeer is { IsTie: false, ExtraEnergy.Value: > 0 } best
            && best.Score.Setting != replay.AtEqualDelivery?.Score.Setting;
        return replay.AtEqualDelivery is { } rival && (_table.MeetsGoal == false || peerWinsByDeliveringLess)
            ? $"At equal delivery its energy is {Against(rival, "the cheapest peer's")}."
            : null;
    }
}
