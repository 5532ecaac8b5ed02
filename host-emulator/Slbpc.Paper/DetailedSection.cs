using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>The trade-offs between power, drops and time, with arrivals and a channel that steps twice in a slot.</summary>
internal sealed class DetailedSection
{
    public const int Runs = 10_000;

    private const int AlphaSteps = 100;
    private const string WhyDpDrops =
        "The paper has no dp curve. DP minimises the cost, in which a drop is cheap, so it need not drop least.";

    private static readonly double[] Weights = [0.01, 0.3, 0.7, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 30];
    private static readonly string[] Plotted = ["dp", "slbpc1", "slbpc2", "avg"];

    // Each in rising order of its parameter.
    private readonly ILookup<string, Trial> _curves;

    /// <param name="seed">Of the runs.</param>
    /// <param name="advance">Told each further share of the work that is done.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public DetailedSection(long seed, Action<double> advance, CancellationToken cancellation)
    {
        Profile model = PaperModels.Detailed();
        List<Trial> trials = [];
        foreach (double k in Weights)
        {
            trials.AddRange(new Bench(model, k, Runs, seed, cancellation).Schemes());
            advance(1.0 / (Weights.Length + 1));
        }

        // Curves are compared at equal power, so they need points closer than the sampled ones.
        IEnumerable<double> between = Enumerable.Range(-60, 150).Select(step => Math.Round(Math.Pow(10, step / 60.0), 3)).Except(Weights);
        trials.AddRange(between.SelectMany(k => new Bench(model, k, runs: 0, seed, cancellation).Schemes()));
        Bench sampled = new(model, 1, Runs, seed, cancellation), exact = new(model, 1, runs: 0, seed, cancellation);
        Trial Average(int step) => (step % 10 == 0 ? sampled : exact).Average((double)step / AlphaSteps);
        trials.AddRange(Enumerable.Range(0, AlphaSteps + 1).Select(Average));
        advance(1.0 / (Weights.Length + 1));
        _curves = trials.OrderBy(trial => trial.Parameter).ToLookup(trial => trial.Policy);
    }

    private static string Setup =>
        "Powers 0.5 to 8; i is 8 or 16 and steps twice in a slot, of which the sender sees the first; arrivals with chance 0.1; "
        + "Cb(b) = b; Cp(p) = Kp; Cd = 1; B = 100; D = 3. K varies along each curve, and α along AVG's. "
        + Invariant($"Lines are exact, and each mark is the mean of {Runs:N0} runs.");

    public Section ToSection() => new(
        "Detailed simulation",
        Setup,
        [
            Plot("detailed-drops", "Drops against power", Metric.Drops, WhyDpDrops),
            Plot("detailed-time", "Time against power", Metric.Time, ""),
            Saving("detailed-drops-saved", "Drops saved on AVG, at equal power", "Fewer drops (percentage points)", Metric.Drops),
            Saving("detailed-time-saved", "Time saved on AVG, at equal power", "Less time (slots)", Metric.Time),
        ],
        [
            Beats("At equal power, SLBPC1 drops fewer packets than AVG.", "slbpc1", "avg", Metric.Drops),
            Beats("At equal power, SLBPC2 drops fewer packets than SLBPC1.", "slbpc2", "slbpc1", Metric.Drops),
            MostAtLowPower(),
            Beats("At equal power, SLBPC1 empties the queue sooner than AVG.", "slbpc1", "avg", Metric.Time),
            Beats("At equal power, SLBPC2 empties the queue sooner than AVG.", "slbpc2", "avg", Metric.Time),
            Beats("At equal power, SLBPC1 empties the queue sooner than SLBPC2.", "slbpc1", "slbpc2", Metric.Time),
            AlikeAtFullPower(),
            Intractable(),
        ]);

    /// <summary>How much lower a trial's figure is than another curve's at the same power; NaN beyond that curve.</summary>
    private double Margin(Trial trial, string other, Metric metric)
    {
        double power = Metric.Power.Exact(trial);
        Trial? below = _curves[other].Where(at => Metric.Power.Exact(at) <= power * (1 + 1e-12)).MaxBy(Metric.Power.Exact);
        Trial? above = _curves[other].Where(at => Metric.Power.Exact(at) >= power * (1 - 1e-12)).MinBy(Metric.Power.Exact);
        if (below == null || above == null)
        {
            return double.NaN;
        }

        double span = Metric.Power.Exact(above) - Metric.Power.Exact(below);
        double share = span > 0 ? (power - Metric.Power.Exact(below)) / span : 0;
        return double.Lerp(metric.Exact(below), metric.Exact(above), share) - metric.Exact(trial);
    }

    private Claim Beats(string text, string policy, string other, Metric metric)
    {
        IEnumerable<Trial> sampled = _curves[policy].Where(trial => trial.IsSampled);
        return Claim.Wins(text, metric.Unit, sampled.Select(trial => (trial.Parameter, Margin(trial, other, metric))));
    }

    private Claim MostAtLowPower()
    {
        Trial best = _curves["slbpc1"].Concat(_curves["slbpc2"]).MaxBy(trial => Margin(trial, "avg", Metric.Drops))!;
        (double low, double high) = (_curves["avg"].Min(Metric.Power.Exact), _curves["avg"].Max(Metric.Power.Exact));
        (double points, double power) = (Margin(best, "avg", Metric.Drops), Metric.Power.Exact(best));
        return new Claim(
            "SLBPC's advantage over AVG in drops is greatest at low power (here, the lower half of the range).",
            power < (low + high) / 2,
            Invariant($"It is greatest, {points:0.0#} points, at a power per packet of {power:0.0}, ")
            + Invariant($"in a range from {low:0.0} to {high:0.0}."));
    }

    private Claim AlikeAtFullPower() => Claim.Within(
        "At low K and low α, SLBPC and AVG are roughly equivalent in power, drops and time.",
        Claim.AlikePercent,
        [(Weights[0], SpreadAtFullPower())]);

    private double SpreadAtFullPower() => (
        from policy in Plotted[1..3]
        from metric in new[] { Metric.Power, Metric.Drops, Metric.Time }
        select Math.Abs(Claim.PercentAbove(metric.Exact(_curves[policy].First()), metric.Exact(_curves["avg"].First())))).Max();

    private Claim Intractable()
    {
        static double Excess(Trial dp, Trial slbpc1, Trial slbpc2) =>
            Claim.PercentAbove(Math.Min(slbpc1.Exact.Cost, slbpc2.Exact.Cost), dp.Exact.Cost);

        (double K, double Excess)[] gaps = [.. _curves["dp"].Zip(_curves["slbpc1"], _curves["slbpc2"])
            .Select(at => (at.First.Parameter, Excess(at.First, at.Second, at.Third)))];
        int solved = gaps.Count(at => at.Excess >= -1e-6);
        (double k, double widest) = gaps.MaxBy(at => at.Excess);
        return new Claim(
            "Computing the optimum of this model is not tractable.",
            solved < gaps.Length,
            Invariant($"Policy iteration solved it for this page at {solved} of {gaps.Length} values of K. ")
            + Invariant($"The better SLBPC scheme costs up to {widest:0.0}% more, near K = {k:G2}."));
    }

    private Figure Plot(string name, string title, Metric metric, string caption)
    {
        var chart = new Chart(title, new Scale(Metric.Power.Title), new Scale(metric.Title));
        foreach (string policy in Plotted)
        {
            chart.LineWithDots(
                policy,
                Look.Of(policy),
                _curves[policy].Select(trial => (Metric.Power.Exact(trial), metric.Exact(trial))),
                _curves[policy].Select(trial => (Metric.Power.Sampled(trial), metric.Sampled(trial))));
        }

        string csv = Metric.ToCsv("kOrAlpha", _curves.SelectMany(curve => curve), Metric.Power, metric, Metric.Cost);
        return new Figure(chart, caption, (name, csv));
    }

    private Figure Saving(string name, string title, string up, Metric metric)
    {
        var chart = new Chart(title, new Scale(Metric.Power.Title), new Scale(up));
        Trial[] trials = [.. Plotted[..3].SelectMany(policy => _curves[policy])];
        foreach (IGrouping<string, Trial> curve in trials.GroupBy(trial => trial.Policy))
        {
            (double, double) At(Trial trial) => (Metric.Power.Exact(trial), Margin(trial, "avg", metric));
            chart.LineWithDots(curve.Key, Look.Of(curve.Key), curve.Select(At), curve.Where(trial => trial.IsSampled).Select(At));
        }

        object?[] Row(Trial trial) => [trial.Policy, trial.Parameter, Metric.Power.Exact(trial), Margin(trial, "avg", metric)];
        string csv = Csv.Of(["policy", "k", Metric.Power.Column, metric.Column + "Saved"], trials.Select(Row));
        return new Figure(chart, "Not in the paper, and exact throughout: the distance between the curves. Higher is better.", (name, csv));
    }
}
