using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Wording;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Reports;

/// <summary>What each controller spends, and what it delivers for that.</summary>
internal static class EnergyCharts
{
    /// <summary>Above this delivery the axis counts nines, or 99% and 99.9% would be the same point.</summary>
    private const double NearlyAll = 0.98;
    private const int MostNines = 4;
    private const string Delivered = "Delivered (%)";

    /// <summary>The table beside its rivals, cheapest first: in energy under a goal, and otherwise in the cost that it minimises.</summary>
    public static Chart Bars(Comparison comparison)
    {
        ChannelSpec channel = comparison.Profile.Channel;
        bool byCost = comparison.Profile.Objective is Costs;
        double Length(Outcome row) => byCost ? row.Cost : row.Energy;
        IEnumerable<Outcome> rivals = Outcome.Rivals(channel).Select(name => Outcome.Of(comparison[name]));
        Outcome[] rows = [.. rivals.OrderBy(row => row.Rank(byCost)).Reverse()];
        double longest = rows.Select(Length).Where(length => length > 0 && double.IsFinite(length)).DefaultIfEmpty(1).Max();
        var chart = new Chart(
            byCost ? "Cost of a run" : "Energy per delivered packet",
            new Scale(byCost ? "Cost of a run (cost units)" : Outcome.EnergyTitle(channel), 0, 1.02 * longest) { Grid = false },
            Scale.Named("", [.. rows.Select(row => LongName(row.Name))], rows.Length));
        string unit = !byCost && channel is RealChannel ? " mJ" : "";
        foreach ((int index, Outcome row) in rows.Index())
        {
            bool known = double.IsFinite(Length(row));
            string label = $"{Numbers.Show(Length(row))}{unit} · {Numbers.Percent(row.Delivery)}%{(row.MissesGoal ? "*" : "")}";
            OxyColor fill = row.MissesGoal ? Look.Pale : LookOf(comparison[row.Name]).Colour;
            chart.Bar(index, known ? Length(row) : 0, fill, known ? label : "no result");
        }

        chart.Model.Subtitle = "% is the share delivered" + (rows.Any(row => row.MissesGoal) ? "; * misses the goal" : "");
        return chart;
    }

    /// <summary>Every controller that delivered anything.</summary>
    public static Chart Scatter(Comparison comparison)
    {
        (Outcome Outcome, Look Look)[] points =
        [
            .. from score in comparison.Policies
               let outcome = Outcome.Of(score)
               where double.IsFinite(outcome.Energy)
               select (outcome, LookOf(score)),
        ];
        bool nines = points.Any(point => point.Outcome.Delivery >= NearlyAll);
        double Height(double delivery) => nines ? Math.Min(MostNines, -Math.Log10(Math.Max(0, 1 - delivery))) : 100 * delivery;

        Scale across = EnergyScale(comparison.Profile.Channel, [.. points.Select(point => point.Outcome.Energy).DefaultIfEmpty(1)]);
        var goal = comparison.Profile.Objective as Goal;
        double highest = points.Select(point => point.Outcome.Delivery).Append(goal?.Delivery ?? 0).Max(Height);
        var chart = new Chart("Energy against delivery", across, nines ? NinesScale(highest) : new Scale(Delivered, 0, 104) { Step = 20 });
        if (goal is not null)
        {
            // Without a log, the goal is a share of what full power delivers.
            bool isRelative = comparison.Profile.Channel is AnyLinkChannel;
            double height = Height(goal.Delivery * (isRelative ? comparison["max"].Delivery.Value : 1));
            string name = $"goal, {Shortfall.Percent(goal.Delivery)}{(isRelative ? " of full power's" : "")}";
            chart.Line(name, new Look(Look.Grey, Dashes: LineStyle.Dash), [(across.Min, height), (across.Max, height)], 1);
        }

        foreach ((Outcome outcome, Look look) in points.Reverse())
        {
            chart.Dots(null, look, [(outcome.Energy, Height(outcome.Delivery))], outcome.Name == "dp" ? 6 : 4.5);
        }

        IEnumerable<Outcome> outcomes = points.Select(point => point.Outcome);
        var labels = outcomes.Select(outcome => (outcome.Name, outcome.Energy, Height(outcome.Delivery)));
        chart.Model.Annotations.Add(new PointLabels([.. labels]));
        return chart;
    }

    public static string LongName(string name) => name switch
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

    private static Scale EnergyScale(ChannelSpec channel, double[] energies)
    {
        (double least, double most) = (energies.Min(), energies.Max());
        double room = Math.Max(0.25 * (most - least), Math.Max(0.02 * most, 1e-9));
        return least > 0 && most > 3 * least
            ? new Scale(Outcome.EnergyTitle(channel), least / 1.6, most * 1.6) { Logarithmic = true }
            : new Scale(Outcome.EnergyTitle(channel), Math.Max(0, least - room), most + room);
    }

    private static Scale NinesScale(double highest)
    {
        static string Label(double nines) => (nines > MostNines - 0.5 ? "≥" : "") + Scale.Tick(100 * (1 - Math.Pow(10, -nines)));
        return new Scale(Delivered, -0.2, Math.Ceiling(highest) + 0.4) { Step = 1, Label = Label };
    }

    private static Look LookOf(PolicyScore score) => score switch
    {
        { Name: "dp" } => new Look(Look.Blue),
        { Name: "clairvoyant" } => new Look(Look.Ink, MarkerType.Star),
        { IsPeer: true } => new Look(Look.Orange, MarkerType.Square),
        _ when score.Name.StartsWith("slbpc", StringComparison.Ordinal) => new Look(Look.Green, MarkerType.Triangle),
        _ => new Look(Look.Grey, MarkerType.Diamond),
    };
}
