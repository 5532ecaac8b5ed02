using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.Tables.Replay;
using Slbpc.Tables.Solving;

namespace Slbpc.Tables.Building;

/// <summary>What a learning table is built on: priors to choose from, and links on which to try it. They are a log, or synthetic.</summary>
internal sealed class LinkEvidence
{
    // Replays here are part of the table's definition, so their draws are fixed. `emulate` draws other synthetic links.
    private const ulong Seed = 0x5EED;

    /// <summary>A table for any link is tried on invented ones, so it may use only this share of the drops that its goal allows.</summary>
    private const double ShareOfAllowance = 0.7;

    /// <summary>
    /// On unknown links, all the drops that a goal allows are worth at least this share of the energy of an attempt at each packet.
    /// A log brings it down to the second, and to the third if it is long enough to show drops.
    /// </summary>
    private const double Insurance = 0.5;
    private const double LogInsurance = 0.2;
    private const double LeastInsurance = 0.02;

    /// <summary>At power-up a link is taken to need this much less than the fastest rate can reach.</summary>
    private const int StartMarginDb = 6;

    private const int LongestWarmUp = 200;

    private readonly Replayer[] _links;
    private readonly Tally[][] _strongest;

    private LinkEvidence(RadioSpec radio, LinkPrior[] priors, Replayer[] links)
    {
        Radio = radio;
        Priors = priors;
        _links = links;
        _strongest = Array.ConvertAll(links, link => link.PlayStrongest());
    }

    /// <summary>With the sensitivity that a log shows.</summary>
    public RadioSpec Radio { get; }

    /// <summary>The first is for any link, as far as its shape goes.</summary>
    public LinkPrior[] Priors { get; }

    /// <summary>Null without a log.</summary>
    public FittedLink? Fit { get; private init; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public Forecast FullPower => Summary(_strongest);

    private double Packets => Fit == null ? double.PositiveInfinity : _links.Sum(link => link.Length) * PacketsPerSlot;

    /// <summary>At intervals, the passes start a packet in every slot.</summary>
    private double PacketsPerSlot => _links[0].Scenario.AtIntervals ? 1 : _links[0].Scenario.Queue.Arrival;

    public static LinkEvidence Of(Profile profile, AnyLinkChannel channel)
    {
        Rung[] rungs = channel.Radio.Rungs;
        double fastestReach = rungs.Where(rung => rung.Rate == rungs[0].Rate).Max(rung => rung.ReachDb);
        var prior = new LinkPrior(StartMarginDb - (int)Math.Round(fastestReach), rungs.Min(rung => rung.EnergyMj));
        Scenario scenario = Scenario.Of(profile);
        Replayer OnePass(ISlotSource link) => new(link, Range.All, scenario, Seed, 1);
        Replayer[] links = [.. SyntheticSource.BuiltIn(channel.Radio, Seed).Select(OnePass)];
        return new LinkEvidence(channel.Radio, [prior], links);
    }

    /// <exception cref="GoalOutOfReachException">The strongest rung misses the goal on the whole log.</exception>
    public static LinkEvidence Of(Profile profile, LoggedChannel channel, bool firstHalfOnly)
    {
        Recording recording = Recordings.ToFit(profile, channel, firstHalfOnly);
        FittedLink fit = recording.Fit(Range.All, channel.States);
        RadioSpec radio = AsMeasured(recording, fit.Curve.MidDbm);
        double[] gains = [.. Enumerable.Range(0, recording.Length).Select(slot => (double)recording.SlotAt(slot, 0.5).GainDb)];
        double usualMj = gains.CountBy(gain => gain).Sum(gain => gain.Value * LadderSolver.UsualMj(radio.Rungs, gain.Key)) / gains.Length;
        var prior = new LinkPrior((int)Math.Round(gains.Average()), usualMj) { EdgeDb = fit.Curve.WidthDb };
        Scenario scenario = Scenario.Of(profile);

        // A device runs for far longer than a log, so a cold start must not weigh on the choice.
        Replayer Replay(int start, int length, int warmUp) =>
            new(recording, (start + warmUp)..(start + length), scenario, Seed, warmUp: start..(start + warmUp));
        Replayer[] links = [.. Recordings.SendersIn(channel, firstHalfOnly).Where(sender => sender.Length > 0)
            .Select(sender => Replay(sender.Start, sender.Length, Math.Min(sender.Length / 8, LongestWarmUp)))];
        return new LinkEvidence(radio, [.. Variations(prior, channel.Reading)], links)
        {
            Fit = fit,
            Warnings = [.. LogWarnings.Of(channel, profile.Objective as Goal, profile.Queue)],
        };
    }

    /// <summary>What a table must pass here for its goal to hold in the field.</summary>
    public GoalTest TestOf(Goal goal) =>
        new(Fit == null ? goal with { Delivery = 1 - (ShareOfAllowance * (1 - goal.Delivery)) } : goal, FullPower, Packets);

    /// <summary>The least that a drop may cost, in usual attempts.</summary>
    public double LeastDropCost(Goal goal)
    {
        // The rule of three: it takes 3 / allowed packets to show a rate of drops.
        double allowed = Math.Max(1 - goal.Delivery, 1e-4);
        return (Fit == null ? Insurance : Math.Max(LeastInsurance, LogInsurance / Math.Max(1, Packets * allowed / 3))) / allowed;
    }

    public Forecast Try(PolicyTable table, Scheme scheme) =>
        Summary(Array.ConvertAll(_links, link => link.Play(new TableController(table, scheme))));

    /// <summary>The mean cost of a packet on the links.</summary>
    public double CostOf(PolicyTable table, Costs costs)
    {
        Tally all = Tally.Sum([.. _links.SelectMany(link => link.Play(new TableController(table, Scheme.Dp), costs))]);
        return all.Cost / all.Packets;
    }

    /// <summary>The share of all slots in which each rung gets through. It is never 1, so that more power always has some worth.</summary>
    public double[] Success()
    {
        float[] required = [.. _links.SelectMany(link => link.Passes[0]).Select(slot => slot.RequiredDbm)];
        return Array.ConvertAll(Radio.Rungs, rung => required.Count(dbm => dbm <= rung.EquivalentDbm) / (required.Length + 1.0));
    }

    /// <summary>The radio with the sensitivity that the fit found. An SNR shows the noise itself, so it must exceed the rest.</summary>
    private static RadioSpec AsMeasured(Recording recording, double midDbm)
    {
        RadioSpec radio = recording.Radio;
        double deafer = midDbm - radio.SensitivityDbm;
        return radio with
        {
            Rates = Array.ConvertAll(radio.Rates, rate => rate with
            {
                SensitivityDbm = rate.SensitivityDbm + deafer,
                RequiredSnrDb = rate.RequiredSnrDb + deafer,
            }),
        };
    }

    /// <summary>The priors among which a log chooses: links that fade slowly, quickly or hardly at all.</summary>
    private static IEnumerable<LinkPrior> Variations(LinkPrior prior, AckReading reading)
    {
        if (reading == AckReading.None)
        {
            return new[] { prior.SpreadDb, 1.5, 3, 8 }.Select(spread => prior with { SpreadDb = spread });
        }

        LinkPrior[] shapes =
        [
            prior,
            prior with { SharedError = 0.1, FreshError = 0.5 },
            prior with { SharedError = 0.2, FreshError = 0.15 },
        ];
        return shapes.SelectMany(shape => new[] { prior.Smoothing, 0, 1, 3, 4 }.Select(smoothing => shape with { Smoothing = smoothing }));
    }

    /// <summary>Over synthetic links: the share of the strongest rung's deliveries, and the geometric mean of the energy.</summary>
    private Forecast Summary(Tally[][] blocksByLink)
    {
        if (Fit != null)
        {
            return Forecast.Of([.. blocksByLink.SelectMany(blocks => blocks)]);
        }

        Tally[] links = Array.ConvertAll(blocksByLink, blocks => Tally.Sum(blocks));
        double Lost(Tally link, Tally[] strongest) => Math.Max(0, 1 - (link.Delivery / Math.Max(Tally.Sum(strongest).Delivery, 1e-9)));
        double[] lost = [.. links.Zip(_strongest, Lost)];
        return new Forecast(
            1 - Math.Max(lost.Average(), lost.Max() / Goal.WorstLinkAllowance),
            Math.Exp(links.Average(link => Math.Log(link.EnergyPerDelivered))),
            links.Average(link => link.MeanDelaySlots));
    }
}
