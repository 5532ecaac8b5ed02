using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using Slbpc.Tuning;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>The three forms of s(p, i), and the sigmoid's concave envelope.</summary>
internal static class SuccessSection
{
    private const double Interference = 1;
    private const double Stake = 4;
    private const string ChanceTitle = "Chance of success";
    private const string PowerTitle = "Power p (multiples of the interference)";

    private static readonly double[] Powers = [.. Enumerable.Range(0, 401).Select(step => step / 100.0)];
    private static readonly SuccessCurve Sigmoid = SuccessCurve.Sigmoid(beta0: 2, beta1: 0, beta2: 8);
    private static readonly Look[] Looks =
        [new(Look.Blue), new(Look.Red, Dashes: LineStyle.Dash), new(Look.Green, Dashes: LineStyle.DashDot)];

    public static Section Run()
    {
        (string, Func<double, double>)[] forms =
        [
            ("sigmoid", Success),
            ("ratio", power => SuccessCurve.Ratio().Probability(power, Interference)),
            ("exponential", power => SuccessCurve.Exponential(1).Probability(power, Interference)),
        ];
        Figure objective = Plot(
            "envelope-objective",
            "The envelope keeps the minimum",
            "p − 4 s(p) (cost units)",
            "What gamma minimises. With the sigmoid it is level at two powers, and with the envelope only at the minimum.",
            ("sigmoid", power => power - (Stake * Success(power))),
            ("envelope", power => power - (Stake * Envelope(power))));
        double gamma = Sigmoid.BestPower(Stake, 1, Interference);
        objective.Chart.Dots("gamma", new Look(Look.Ink), [(gamma, gamma - (Stake * Success(gamma)))], 5);
        Figure curves = Plot(
            "success-curves",
            "Three forms of s(p, i)",
            ChanceTitle,
            "The ratio is p / (p + i), and the exponential 1 − exp(−p / i).",
            forms);
        Figure envelope = Plot(
            "envelope",
            "The sigmoid's concave envelope",
            ChanceTitle,
            "A chord from p = 0, and then the curve itself.",
            ("sigmoid", Success),
            ("envelope", Envelope));
        return new Section(
            "Success curves",
            "The paper gives no parameters for these figures. Here i = 1, and the sigmoid has β0 = 2, β1 = 0 and β2 = 8.",
            [curves, envelope, objective],
            [RisingChances([.. forms.Select(form => form.Item2)]), SameMinimiser()]);
    }

    private static double Success(double power) => Sigmoid.Probability(power, Interference);

    private static double Envelope(double power) => Sigmoid.Envelope(power, Interference);

    private static Claim RisingChances(Func<double, double>[] forms)
    {
        static bool Rises(double from, double to) => from >= 0 && from <= to && to <= 1;
        int rising = forms.Count(form => Powers.Zip(Powers.Skip(1)).All(step => Rises(form(step.First), form(step.Second))));
        return new Claim(
            "Each form is a probability that does not fall as the power rises.",
            rising == forms.Length,
            Invariant($"True of {rising} of {forms.Length} forms, at {Powers.Length} powers."));
    }

    private static Claim SameMinimiser()
    {
        double[] stakes = [.. Enumerable.Range(1, 100).Select(step => step / 4.0)];
        static double Minimiser(Func<double, double> success, double stake) => Powers.MinBy(power => power - (stake * success(power)));
        int same = stakes.Count(stake => Minimiser(Success, stake) == Minimiser(Envelope, stake));
        return new Claim(
            "Putting the envelope in place of the sigmoid does not move the minimum.",
            same == stakes.Length,
            Invariant($"The same minimiser, by search over the powers, at {same} of {stakes.Length} values ")
            + Invariant($"of (Cd + σ) / K from {stakes[0]} to {stakes[^1]}."));
    }

    private static Figure Plot(string name, string title, string up, string caption, params (string Name, Func<double, double> At)[] curves)
    {
        var chart = new Chart(title, new Scale(PowerTitle, 0, Powers[^1]), new Scale(up));
        foreach (((string curve, Func<double, double> at), Look look) in curves.Zip(Looks))
        {
            chart.Line(curve, look, Powers.Select(power => (power, at(power))));
        }

        object?[] Row(double power) => [power, .. curves.Select(curve => (object)curve.At(power))];
        string csv = Csv.Of(["power", .. curves.Select(curve => curve.Name)], Powers.Select(Row));
        return new Figure(chart, caption, (name, csv));
    }
}
