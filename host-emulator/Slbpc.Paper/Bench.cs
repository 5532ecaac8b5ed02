using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Peers;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Paper;

/// <summary>Runs the paper's controllers on one of its models, at one K.</summary>
internal sealed class Bench
{
    private readonly double _powerWeight;
    private readonly int _runs;
    private readonly ulong _seed;
    private readonly ParallelOptions _parallel;
    private readonly BuiltTable _built;
    private readonly MonteCarlo _sampler;

    /// <param name="model">The model.</param>
    /// <param name="powerWeight">K.</param>
    /// <param name="runs">0 for the exact figures alone.</param>
    /// <param name="seed">Of the runs.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public Bench(Profile model, double powerWeight, int runs, long seed, CancellationToken cancellation)
    {
        _powerWeight = powerWeight;
        _runs = runs;
        _seed = (ulong)seed;
        _parallel = new ParallelOptions { CancellationToken = cancellation };
        _built = TableBuilder.Build(model.With("cost.power", powerWeight));
        _sampler = new MonteCarlo((MarkovChannel)model.Channel, _built.Problem);
    }

    /// <summary>DP and the SLBPC schemes, as the device runtime runs them.</summary>
    public Trial[] Schemes()
    {
        PolicyTable table = _built.Open();
        Trial Try(string name, Scheme scheme) => Run(name, _powerWeight, Rule.Of(table, scheme), () => new TableController(table, scheme));
        return [.. SchemeNames.All.Select(policy => Try(policy.Name, policy.Scheme))];
    }

    /// <summary>MIN and MAX.</summary>
    public Trial[] Extremes() =>
        [Average(1) with { Policy = "min", Parameter = _powerWeight }, Average(0) with { Policy = "max", Parameter = _powerWeight }];

    public Trial Average(double alpha)
    {
        int levels = _built.Problem.Link.Levels;
        return Run("avg", alpha, Rule.Average(levels, alpha), () => new RandomExtremes(_built.Problem.Queue, levels, alpha));
    }

    private Trial Run<T>(string name, double parameter, Rule rule, Func<T> makeController)
        where T : IController
    {
        Totals exact = ExactEvaluator.Evaluate(_built.Problem, rule);
        return new Trial(name, parameter, exact, _sampler.Run(makeController, _runs, _seed, _parallel));
    }
}
