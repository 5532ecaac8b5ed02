using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>Cost, drops and power against K on the two-state channel.</summary>
internal sealed class FadingSection
{
    public const int Runs = 2000;

    private static readonly double[] Weights = [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100];
    private static readonly string[] Plotted = ["dp", "slbpc1", "slbpc2", "min", "max"];
    private static readonly string[] Slbpc = ["slbpc1", "slbpc2"];

    private readonly string _speed;
    private readonly double _change;
    private readonly Trial[] _trials;

    /// <param name="speed">"slow" or "fast".</param>
    /// <param name="change">The chance that the interference changes after a slot.</param>
    /// <param name="seed">Of the runs.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public FadingSection(string speed, double change, long seed, CancellationToken cancellation)
    {
        Profile model = PaperModels.Fading(change);
        _speed = speed;
        _change = change;
        IEnumerable<Bench> benches = Weights.Select(k => new Bench(model, k, Runs, seed, cancellation));
        _trials = [.. benches.SelectMany(bench => bench.Schemes().Concat(bench.Extremes()))];
    }

    private static Scale WeightScale => new("Power weight K (cost per unit of power)") { Logarithmic = true };

    private string Setup =>
        Invariant($"Powers 0.1, 0.2, 0.4 and 0.8; s = 1 − exp(−p / 2i); i is 1 or 2 and changes with chance {_change}; ")
        + Invariant($"Cb(b) = b; Cp(p) = Kp; Cd = 1; B = 20; D = 5. Lines are exact, and each mark is the mean of {Runs:N0} runs.");

    /// <param name="slower">For fast fading: the experiment that it is said to be no worse than.</param>
    public Section ToSection(FadingSection? slower = null) => new(
        $"{char.ToUpperInvariant(_speed[0])}{_speed[1..]} fading",
        Setup,
        [Plot("cost", "Total cost", Metric.Cost), Excess(), Plot("drops", "Drops", Metric.Drops), Plot("power", "Power", Metric.Power)],
        [.. Claims(), .. slower == null ? [] : new[] { NoWorseThan(slower) }]);

    private double At(string policy, double k, Metric metric) =>
        metric.Exact(_trials.Single(trial => trial.Policy == policy && trial.Parameter == k));

    private double CostAbove(string policy, string other, double k) =>
        Claim.PercentAbove(At(policy, k, Metric.Cost), At(other, k, Metric.Cost));

    private double OptimalityGap(double k) => Slbpc.Max(policy => CostAbove(policy, "dp", k));

    private static IEnumerable<(double K, double Figure)> ByWeight(Func<double, double> figure) => Weights.Select(k => (k, figure(k)));

    private IEnumerable<Claim> Claims()
    {
        yield return Like("At low K, DP and both SLBPC schemes cost about what MAX does.", "max", Weights[0]);
        yield return Like("At high K they cost about what MIN does.", "min", Weights[^1]);
        yield return Claim.Wins(
            "At moderate K (here 1 to 20), DP costs less than every other scheme.",
            "percent",
            Weights.Where(k => k is >= 1 and <= 20).Select(k => (k, Plotted.Skip(1).Min(policy => CostAbove(policy, "dp", k)))));
        yield return Claim.Within("Both SLBPC schemes are a good approximation of DP in cost.", Claim.NearPercent, ByWeight(OptimalityGap));
        yield return Claim.Within(
            "SLBPC1 and SLBPC2 are almost indistinguishable in cost.",
            Claim.AlikePercent,
            ByWeight(k => Math.Abs(CostAbove("slbpc2", "slbpc1", k))));
        yield return Nearer("SLBPC2 is nearer to DP than SLBPC1 is, in drops.", Metric.Drops);
        yield return Nearer("SLBPC2 is nearer to DP than SLBPC1 is, in power per packet.", Metric.Power);
    }

    private Claim Like(string text, string benchmark, double k)
    {
        double Gap(string policy) => Math.Abs(CostAbove(policy, benchmark, k));
        (string Policy, double Gap)[] gaps = [.. Slbpc.Prepend("dp").Select(policy => (policy, Gap(policy)))];
        string listed = string.Join(", ", gaps.Select(at => Invariant($"{at.Gap:0.0}% for {at.Policy}")));
        string evidence = Invariant($"At K = {k} the gap is {listed}; the limit is {Claim.AlikePercent}%.");
        return new Claim(text, gaps.All(at => at.Gap <= Claim.AlikePercent), evidence);
    }

    private Claim Nearer(string text, Metric metric)
    {
        double FromDp(string policy, double k) => Math.Abs(At(policy, k, metric) - At("dp", k, metric));
        return Claim.Wins(text, metric.Unit, ByWeight(k => FromDp("slbpc1", k) - FromDp("slbpc2", k)));
    }

    private Claim NoWorseThan(FadingSection slower) => Claim.Within(
        "SLBPC's excess cost over DP is not much greater than with slow fading.",
        Claim.AlikePercent,
        ByWeight(k => OptimalityGap(k) - slower.OptimalityGap(k)));

    private Figure Plot(string name, string title, Metric metric)
    {
        var chart = new Chart($"{title}, {_speed} fading", WeightScale, new Scale(metric.Title) { Logarithmic = metric == Metric.Cost });
        foreach (string policy in Plotted)
        {
            Trial[] curve = Array.FindAll(_trials, trial => trial.Policy == policy);
            IEnumerable<(double, double)> Points(Func<Trial, double> figure) => curve.Select(trial => (trial.Parameter, figure(trial)));
            chart.LineWithDots(policy, Look.Of(policy), Points(metric.Exact), Points(metric.Sampled));
        }

        return new Figure(chart, "", ($"{_speed}-{name}", Metric.ToCsv("k", _trials, metric)));
    }

    private Figure Excess()
    {
        string[] policies = [.. Slbpc, "slbpc2-reversed"];
        var chart = new Chart($"Cost above the optimum, {_speed} fading", WeightScale, new Scale("Above dp (%)"));
        foreach (string policy in policies)
        {
            chart.DottedLine(policy, Look.Of(policy), ByWeight(k => CostAbove(policy, "dp", k)));
        }

        var rows = from policy in policies from k in Weights select new object?[] { policy, k, CostAbove(policy, "dp", k) };
        string csv = Csv.Of(["policy", "k", "percentAboveDp"], rows);
        const string Caption = "Not in the paper, and exact throughout. The reversed scheme steps the way that the paper's theorem points.";
        return new Figure(chart, Caption, ($"{_speed}-excess", csv));
    }
}
