using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Format;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Solving;
using Slbpc.Tuning;

namespace Slbpc.Tables.Building;

/// <summary>Builds the table of an abstract model, where a goal can be checked exactly.</summary>
internal sealed class MarkovBuilder
{
    private readonly Profile _profile;
    private readonly MarkovChannel _channel;
    private readonly LinkModel _link;

    public MarkovBuilder(Profile profile, MarkovChannel channel)
    {
        const string SizeKeys = "channel.steps_per_slot, or the number of states";
        UnsolvableException.ThrowIfOver(MarkovLink.Work(channel), Limits.SolverWork / 10, "modelling this channel", SizeKeys);
        _profile = profile;
        _channel = channel;
        _link = MarkovLink.Of(channel);
    }

    public BuiltTable Build() => _profile.Objective is Goal goal ? Meet(goal) : Solve((Costs)_profile.Objective);

    private BuiltTable Meet(Goal goal)
    {
        Forecast fullPower = FullPower(_profile.Queue);
        if (Shortfall.Of(_profile, goal, fullPower, FullPower, "add a stronger level to radio.powers") is { } miss)
        {
            throw miss;
        }

        var search = new WeightSearch(new GoalTest(goal, fullPower, double.PositiveInfinity), Math.Max(_channel.Powers[^1], 1e-9), Try)
        {
            AlwaysWeighDelay = goal.MeanDelaySlots != null,
        };
        (Costs costs, Forecast forecast) = search.Find();
        BuiltTable table = Solve(costs);
        table.Forecast = forecast with { FullPowerEnergy = fullPower.EnergyPerDelivered };
        return table.Bytes.Length > goal.TableBytes
            ? throw Shortfall.TableTooLarge(_profile, table.Bytes.Length, fullPower, "lower " + Problem.SizeKeys)
            : table;
    }

    private Forecast Try(Costs costs)
    {
        BuiltTable table = Solve(costs);
        return Forecast.Of(ExactEvaluator.Evaluate(table.Problem, Rule.Of(table.Open(), Scheme.Dp)));
    }

    private Forecast FullPower(QueueSpec queue)
    {
        var energyAlone = new Costs(new CostTerm(1), new CostTerm(0), 0);
        var problem = new Problem(_link, _channel.Feedback, queue, energyAlone);
        return Forecast.Of(ExactEvaluator.Evaluate(problem, Rule.Average(_link.Levels, alpha: 0)));
    }

    private BuiltTable Solve(Costs costs)
    {
        var problem = new Problem(_link, _channel.Feedback, _profile.Queue, costs);
        Policy policy = Solver.Solve(problem);
        int reference = _channel.ReferenceState ?? 0;
        SlbpcRules rules = _channel.Curve is { } curve && costs.Power.Values == null
            ? new SlbpcRules(_channel.Powers, costs.Power.Slope, curve, _channel.Interference, costs.Drop, reference)
            : new SlbpcRules(problem.ActionCosts(), _channel.Success, costs.Drop, reference);
        TableContents contents = TableContents.Of(problem, policy, _channel.Powers, rules, reference);
        return new BuiltTable(TableEncoder.Encode(contents), problem) { ExpectedCost = policy.Cost };
    }
}
