using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Solving;
using Slbpc.Tuning;

namespace Slbpc.Tables.Building;

/// <summary>
/// Builds a table whose controller learns its link, with a log or without. Each try is solved, encoded, and replayed through
/// the runtime on the evidence.
/// </summary>
internal sealed class LearningBuilder(Profile profile, LinkEvidence evidence)
{
    /// <summary>The size that a table keeps to, unless that would leave it too few bands.</summary>
    private const int UsualBytes = 1024;
    private const int MostBands = 32;

    /// <summary>A table that must be small gives up classes rather than go below this many bands.</summary>
    private const int FewBands = 8;

    /// <summary>A log overrules the prior for any link only if it shows a saving of this share.</summary>
    private const double WorthNarrowing = 0.005;

    /// <summary>Finding a prior's weights takes many solves, so only the most promising few get that far.</summary>
    private const int Finalists = 4;

    /// <summary>A ladder whose top costs no more than this many times its bottom can afford a probe after every drop.</summary>
    private const double CheapProbe = 8;
    private const int LatestFirstProbe = 8;

    private readonly RealChannel _channel = (RealChannel)profile.Channel;
    private readonly Goal? _goal = profile.Objective as Goal;
    private readonly RadioSpec _radio = evidence.Radio;
    private readonly double[] _success = evidence.Success();

    public BuiltTable Build()
    {
        LinkPrior prior = evidence.Priors.Length == 1 ? evidence.Priors[0] : BestPrior();
        int bytes = int.MaxValue;
        foreach (Layout layout in Layouts(prior))
        {
            BuiltTable table = Build(layout);
            if (!(table.Bytes.Length > _goal?.TableBytes))
            {
                return table;
            }

            bytes = Math.Min(bytes, table.Bytes.Length);
        }

        const string Advice = "give the radio fewer levels, with radio.min_dbm, or fewer rates";
        throw Shortfall.TableTooLarge(profile, bytes, evidence.FullPower, Advice);
    }

    private static PolicyTable Open(TableContents contents) => PolicyTable.Load(TableEncoder.Encode(contents));

    /// <summary>The prior whose table does best on the log.</summary>
    private LinkPrior BestPrior()
    {
        LinkPrior usual = evidence.Priors[0];
        (Costs costs, Forecast forecast) = WeighDp(Layouts(usual).First());

        // The smoothing is the runtime's business alone, so priors that differ only in it share a solve.
        Dictionary<LinkPrior, TableContents> solved = [];
        double Cost(LinkPrior prior)
        {
            LinkPrior shape = prior with { Smoothing = 0 };
            solved[shape] = solved.GetValueOrDefault(shape) ?? Solve(Layouts(prior).First(), costs);
            return evidence.CostOf(Open(solved[shape] with { Smoothing = prior.Smoothing }), costs);
        }

        if (_goal == null)
        {
            return evidence.Priors.MinBy(Cost)!;
        }

        GoalTest test = evidence.TestOf(_goal);
        (bool Fails, double Energy) Rank(Forecast tried, double factor) => (!test.Passes(tried), factor * tried.EnergyPerDelivered);
        return evidence.Priors.Skip(1).OrderBy(Cost).Take(Finalists)
            .Select(prior => (Prior: prior, Rank: Rank(WeighDp(Layouts(prior).First()).Forecast, 1)))
            .Prepend((Prior: usual, Rank: Rank(forecast, 1 - WorthNarrowing)))
            .MinBy(finalist => finalist.Rank).Prior;
    }

    /// <summary>
    /// The layouts to try, finest first. Only the first is needed unless the backlog adds to a table whose size is limited.
    /// </summary>
    private IEnumerable<Layout> Layouts(LinkPrior prior)
    {
        LinkClasses[] choices = LinkClasses.Choices(prior.SpreadDb, _channel.Reading != AckReading.None);
        int mostBands = (_channel as MeasuredChannel)?.States ?? MostBands;
        foreach (LinkClasses classes in choices)
        {
            // Without change points, a band takes an edge, a sign, and a byte for each class and attempt.
            int perBand = 2 + (classes.Count * profile.Queue.Deadline);
            var solver = new LadderSolver(_radio, profile.Queue, prior, classes);
            var oneBand = new Layout(prior, classes, solver, 1);
            int others = TableEncoder.Encode(Solve(oneBand, new Costs(new CostTerm(1), new CostTerm(0), 0))).Length - perBand;
            int wanted = Math.Max(FewBands, (UsualBytes - others) / perBand);
            int allowed = ((_goal?.TableBytes ?? int.MaxValue) - others) / perBand;
            int bands = Math.Min(wanted, allowed);
            bool isCoarsest = classes == choices[^1];
            if (bands >= FewBands || isCoarsest)
            {
                yield return oneBand with { MostBands = Math.Clamp(bands, 1, mostBands) };
            }

            for (bands /= 2; isCoarsest && bands >= 1; bands /= 2)
            {
                yield return oneBand with { MostBands = Math.Min(bands, mostBands) };
            }
        }
    }

    private BuiltTable Build(Layout layout)
    {
        (Costs costs, Forecast forecast) = WeighDp(layout);
        TableContents dp = Solve(layout, costs);

        // Each of the paper's schemes gets weights of its own. The signs are SLBPC2's alone.
        TableContents Tuned(Scheme scheme) => WithSlbpc(dp, layout, Weigh(layout, scheme, costs => WithSlbpc(dp, layout, costs)).Costs);
        TableContents slbpc2 = Tuned(Scheme.Slbpc2);
        TableContents all = slbpc2 with { StartLevels = Tuned(Scheme.Slbpc1).StartLevels, Slbpc2StartLevels = slbpc2.StartLevels };
        return new BuiltTable(TableEncoder.Encode(all), costs)
        {
            Fit = evidence.Fit is { } fit ? fit with { Edges = dp.Edges } : null,
            Forecast = forecast with { FullPowerEnergy = evidence.FullPower.EnergyPerDelivered },
            Warnings = evidence.Warnings,
        };
    }

    private (Costs Costs, Forecast Forecast) WeighDp(Layout layout) => Weigh(layout, Scheme.Dp, costs => Solve(layout, costs));

    /// <summary>The profile's own costs, or the cheapest weights with which a scheme meets its goal.</summary>
    private (Costs Costs, Forecast Forecast) Weigh(Layout layout, Scheme scheme, Func<Costs, TableContents> solve)
    {
        Forecast Try(Costs costs) => evidence.Try(Open(solve(costs)), scheme);
        if (profile.Objective is Costs given)
        {
            return (given, Try(given));
        }

        (GoalTest test, double leastDropCost) = (evidence.TestOf(_goal!), evidence.LeastDropCost(_goal!));
        return WeightSearch.ForRealLink(test, profile.Queue, layout.Prior.UsualMj, leastDropCost, Try).Find();
    }

    private TableContents Solve(Layout layout, Costs costs)
    {
        (int[] edges, Policy policy) = layout.Solver.Solve(costs, forGoal: _goal != null, layout.MostBands);
        double[] powers = Array.ConvertAll(_radio.Rungs, rung => (double)rung.Dbm);
        return TableContents.Of(Feedback.Ack, profile.Queue, policy, powers, edges) with
        {
            HasDbm = true,
            FadeGuard = _channel.FadeGuard,
            Smoothing = layout.Prior.Smoothing,
            Radio = _radio,
            Learning = new LearningSpec(
                _channel.Reading, _channel.AckDbm, layout.Prior.GainDb, layout.Solver.LeastGainDb, layout.Prior.SpreadDb, FirstProbe(),
                layout.Classes.SpreadEdgesDb),
        };
    }

    /// <summary>Drops in a row are usual under a loose goal, so its guard waits for more of them: one for each 2% that it allows.</summary>
    private int FirstProbe()
    {
        int earliest = _radio.Rungs[^1].EnergyMj <= CheapProbe * _radio.Rungs[0].EnergyMj ? 1 : 2;
        return Math.Clamp((int)(((1 - _goal?.Delivery ?? 0) / 0.02) + 1e-9), earliest, LatestFirstProbe);
    }

    /// <summary>The reference state is the link as a whole, unless the profile names a band.</summary>
    private TableContents WithSlbpc(TableContents table, Layout layout, Costs costs)
    {
        int bands = table.Edges.Length + 1;
        double GainOf(int band) => bands == 1 ? layout.Prior.GainDb : band == 0 ? table.Edges[0] - 1 : table.Edges[band - 1];
        double[][] success = [.. Enumerable.Range(0, bands).Select(band => layout.Solver.Success(GainOf(band))), _success];
        double[] powerCosts = [.. _radio.Rungs.Select((rung, level) => costs.OfPower(level, rung.EnergyMj))];
        int reference = _channel.ReferenceState is { } given ? Math.Min(given, bands - 1) : bands;
        var rules = new SlbpcRules(powerCosts, success, costs.Drop, reference);
        return table.WithRules(rules, costs, state => state == table.States.Length - 1 ? bands : state % bands);
    }

    private sealed record Layout(LinkPrior Prior, LinkClasses Classes, LadderSolver Solver, int MostBands);
}
