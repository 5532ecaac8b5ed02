using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Reports;

/// <summary>What each controller spends, and what it delivers for that.</summary>
internal static class EnergyCharts
{
    /// <summary>Above this delivery the axis counts nines, or 99% and 99.9% would be the same point.</summary>
    private const double NearlyAll = 0.98;
    private const int MostNines = 4;

    /// <summary>The table beside its rivals, cheapest first: in energy under a goal, and otherwise in the cost that the table minimises.</summary>
    public static Chart Bars(Comparison comparison)
    {
        ChannelSpec channel = comparison.Profile.Channel;
        bool byCost = comparison.Profile.Objective is Costs;
        double Length(Outcome row) => byCost ? row.Cost : row.Energy;
        Outcome[] rows = [.. Outcome.Rivals(channel).Select(name => Outcome.Of(comparison[name])).OrderBy(row => row.Rank(byCost)).Reverse()];
        double longest = rows.Select(Length).Where(length => length > 0 && double.IsFinite(length)).DefaultIfEmpty(1).Max();
        var chart = new Chart(
            byCost ? "Cost of a run" : "Energy per delivered packet",
            new Scale(byCost ? "Cost of a run (cost units)" : Outcome.EnergyTitle(channel), 0, 1.02 * longest) { Grid = false },
            Scale.Named("", [.. rows.Select(row => LongName(row.Name))], rows.Length));
        string unit = !byCost && channel is MeasuredChannel ? " mJ" : "";
        foreach ((int index, Outcome row) in rows.Index())
        {
            bool known = double.IsFinite(Length(row));
            string label = $"{Outcome.Show(Length(row))}{unit} · {Outcome.Show(100 * row.Delivery, size: 10)}%{(row.MissesGoal ? "*" : "")}";
            chart.Bar(index, known ? Length(row) : 0, row.MissesGoal ? Look.Pale : LookOf(comparison[row.Name]).Colour, known ? label : "no result");
        }

        chart.Model.Subtitle = "% is the share delivered" + (rows.Any(row => row.MissesGoal) ? "; * misses the goal" : "");
        return chart;
    }

    /// <summary>Every controller that delivered anything.</summary>
    public static Chart Scatter(Comparison comparison)
    {
        var goal = comparison.Profile.Objective as Goal;
        (Outcome Outcome, Look Look)[] points = [.. comparison.Policies.Select(score => (Outcome: Outcome.Of(score), LookOf(score))).Where(point => double.IsFinite(point.Outcome.Energy))];
        double[] energies = [.. points.Select(point => point.Outcome.Energy).DefaultIfEmpty(1)];
        bool nines = points.Any(point => point.Outcome.Delivery >= NearlyAll);
        double Height(double delivery) => nines ? Math.Min(MostNines, -Math.Log10(Math.Max(0, 1 - delivery))) : 100 * delivery;

        (double least, double most) = (energies.Min(), energies.Max());
        double room = Math.Max(0.25 * (most - least), Math.Max(0.02 * most, 1e-9));
        Scale across = least > 0 && most > 3 * least
            ? new Scale(Outcome.EnergyTitle(comparison.Profile.Channel), least / 1.6, most * 1.6) { Logarithmic = true }
            : new Scale(Outcome.EnergyTitle(comparison.Profile.Channel), Math.Max(0, least - room), most + room);
        Scale up = nines
            ? new Scale("Delivered (%)", -0.2, MostNines + 0.4) { Step = 1, Label = at => (at > MostNines - 0.5 ? "≥" : "") + Scale.Tick(100 * (1 - Math.Pow(10, -at))) }
            : new Scale("Delivered (%)", 0, 104) { Step = 20 };
        var chart = new Chart("Energy against delivery", across, up);
        if (goal != null)
        {
            chart.Line($"goal, {Shortfall.Percent(goal.Delivery)}", new Look(Look.Grey, Dashes: LineStyle.Dash), [(across.Min, Height(goal.Delivery)), (across.Max, Height(goal.Delivery))], 1);
        }

        foreach ((Outcome outcome, Look look) in points.Reverse())
        {
            chart.Dots(null, look, [(outcome.Energy, Height(outcome.Delivery))], outcome.Name == "dp" ? 6 : 4.5);
        }

        chart.Model.Annotations.Add(new PointLabels([.. points.Select(point => (point.Outcome.Name, point.Outcome.Energy, Height(point.Outcome.Delivery)))]));
        return chart;
    }

    private static Look LookOf(PolicyScore score) => score switch
    {
        { Name: "dp" } => new Look(Look.Blue),
        { Name: "clairvoyant" } => new Look(Look.Ink, MarkerType.Star),
        { IsPeer: true } => new Look(Look.Orange, MarkerType.Square),
        _ when score.Name.StartsWith("slbpc", StringComparison.Ordinal) => new Look(Look.Green, MarkerType.Triangle),
        _ => new Look(Look.Grey, MarkerType.Diamond),
    };

    private static string LongName(string name) => name switch
    {
        "dp" => "Slbpc table (dp)",
        "max" => "full power (max)",
        "min" => "least power (min)",
        "fixed" => "best fixed level",
        "lbt" => "listen before talk",
        "atc" => "RFM69 ATC",
        "adr" => "LoRaWAN ADR",
        "aparf" => "APARF",
        _ => name,
    };
}
