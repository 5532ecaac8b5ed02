using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Format;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>The page of `emulate --report`.</summary>
internal sealed class EmulationReport
{
    private const int CloseUpSlots = 100;
    private const int LoneChartWidth = 720;

    private readonly Comparison _comparison;
    private readonly Profile _profile;
    private readonly Page _page;

    private EmulationReport(Comparison comparison)
    {
        _comparison = comparison;
        _profile = comparison.Profile;
        _page = new Page($"Slbpc report: {_profile.Name}");
    }

    private bool IsRealLink => _profile.Channel is MeasuredChannel;

    /// <param name="comparison">What to report.</param>
    /// <param name="seed">The one it was run with.</param>
    public static string Html(Comparison comparison, long seed)
    {
        var report = new EmulationReport(comparison);
        report.AddVerdict();
        report.AddControllers();
        report.AddPolicy();
        if (comparison.Profile.Channel is MeasuredChannel channel)
        {
            Recording recording = comparison.Recording!;
            var onePass = new Replayer(recording, ReplayComparison.UnseenHalf(recording), comparison.Profile.Queue, (ulong)seed, passes: 1);
            report.AddTimeline(Timeline.OfReplay(comparison, onePass), "The table's first pass over the unseen half");
            report.AddFit(channel, new FitCharts(comparison.Table.Fit!, recording, onePass.Passes[0]));
        }
        else
        {
            report.AddTimeline(Timeline.OfModel(comparison, (MarkovChannel)comparison.Profile.Channel, seed), "The table's first run");
        }

        report._page.Note(Invariant($"Made by slbpc emulate with seed {seed}. Every figure is emulated: none was measured on a radio running this table."));
        return report._page.ToHtml();
    }

    /// <summary>The first chart alone, saying what it is of.</summary>
    public static string FirstChartSvg(Comparison comparison)
    {
        Chart chart = EnergyCharts.Bars(comparison);

        // OxyPlot reads a brace as the start of a subscript.
        string name = UserText.Printable(comparison.Profile.Name, 30).Replace('{', '(').Replace('}', ')');
        string peers = comparison.Profile.Channel is MeasuredChannel ? "; peers tuned in hindsight" : "";
        chart.Model.Subtitle = $"Emulated on {name}{peers}; {chart.Model.Subtitle}";
        return Svg.Of(chart, LoneChartWidth);
    }

    private static string WithInterval(Estimate estimate, double? exact, double scale = 1)
    {
        double value = scale * (exact ?? estimate.Value);
        return exact == null && double.IsFinite(value) && double.IsFinite(estimate.Ci95)
            ? $"{Outcome.Show(value)} ± {Outcome.Show(scale * estimate.Ci95, value)}"
            : Outcome.Show(value);
    }

    private void AddVerdict()
    {
        var dp = Outcome.Of(_comparison["dp"]);
        double change = (dp.Energy / Outcome.Of(_comparison["max"]).Energy) - 1;
        _page.Verdict(_comparison.Verdict, dp.MissesGoal);
        _page.KeyFigures(
            ("Delivered", double.IsFinite(dp.Delivery) ? Shortfall.Percent(dp.Delivery) : "-"),
            ("Energy per packet", Outcome.Show(dp.Energy) + (IsRealLink ? " mJ" : "")),
            ("Energy against full power", double.IsFinite(change) ? Invariant($"{100 * change:+0.0;−0.0;0.0}%") : "-"),
            ("Table", Invariant($"{_comparison.Table.Bytes.Length} bytes")));
        foreach (string warning in _comparison.Warnings.Prepend(_comparison.OutOfReach?.Message).OfType<string>())
        {
            _page.Warning(warning);
        }
    }

    private void AddControllers()
    {
        bool hasGoal = _profile.Objective is Goal;
        _page.Heading("Controllers");
        _page.Paragraph(IsRealLink
            ? "The table (dp) was fitted to the first half of the log and replayed on the second. Each peer has the setting that served it best on that second half, which favours the peers."
            : "The table (dp) beside the paper's SLBPC schemes, and its benchmarks: the lowest level, the highest, and a random mix of the two.");
        _page.Figures(
        [
            new Figure(EnergyCharts.Bars(_comparison), hasGoal ? "Shorter is better, among those that meet the goal." : "Shorter is better. The cost weighs backlog, power and drops."),
            new Figure(EnergyCharts.Scatter(_comparison), "Up and to the left is better. A controller that delivered nothing is not shown."),
        ]);
        _page.Table(
            ["Controller", hasGoal ? "Goal" : "Cost of a run", IsRealLink ? "mJ per packet" : "Energy per packet", "Delivered (%)", "Delay (slots)", "Jitter (slots)", "Setting"],
            _comparison.Policies.OrderBy(score => Outcome.Of(score).Rank(byCost: !hasGoal)).Select(score => (string[])
            [
                score.Name,
                !hasGoal ? WithInterval(score.Cost, score.Exact?.Cost) : score.MeetsGoal == true ? "met" : "missed",
                WithInterval(score.EnergyPerDelivered, score.Exact?.EnergyPerDelivered),
                WithInterval(score.Delivery, score.Exact?.Delivery, 100),
                WithInterval(score.DelaySlots, score.Exact?.MeanDelaySlots),
                WithInterval(score.JitterSlots, null),
                score.Name == "clairvoyant" ? "a bound: knows the future" : score.Setting ?? "",
            ]));
        _page.Note(IsRealLink
            ? "Energy is from the supply, listening included, per delivered packet. ± is a 95% interval."
            : Invariant($"Energy is per delivered packet. ± is a 95% interval over {_comparison.Runs} runs; a figure without one is exact."));
    }

    private void AddPolicy()
    {
        var table = _comparison.Table.Open();
        string afterDrop = new TableView(table).FadeGuard ? "; after a drop the fade guard sends at full power" : ", and for the one after a drop";
        _page.Heading("Policy");
        _page.Paragraph("The power that the table chooses. A packet starts in the top row and moves down one with each loss."
            + (table.HasDbm && !table.IsSensed ? $" The column \"none\" is for the first packet{afterDrop}." : "")
            + (table.HasDbm && table.IsSensed ? " Grey is to wait for a quieter slot." : ""));
        Chart[] maps = new PolicyMaps(table).Charts();
        if (maps is [var only])
        {
            _page.WideChart(only);
        }
        else
        {
            _page.Figures(maps.Select(map => new Figure(map, "")));
        }

        _page.Note("Where success is unlikely or a drop is cheap, the lowest power can be the best way to let a slot pass. A large table is sampled here; slbpc inspect --csv lists all of it.");
    }

    private void AddTimeline(Timeline timeline, string subject)
    {
        int bin = Timeline.SlotsPerBin(timeline.Length);
        _page.Heading("Timeline");
        _page.Paragraph(subject + (bin > 1 ? Invariant($", in bins of {bin} slots: a line is the mean and its band the range.") : ", slot by slot."));
        Array.ForEach(timeline.Draw(0, timeline.Length), _page.WideChart);
        if (bin > 1)
        {
            _page.Paragraph(Invariant($"The stretch of {CloseUpSlots} slots with the most losses, slot by slot. A gap in the power is a slot without a frame."));
            Array.ForEach(timeline.Draw(timeline.HardestStretch(CloseUpSlots), CloseUpSlots), _page.WideChart);
        }
    }

    private void AddFit(MeasuredChannel channel, FitCharts charts)
    {
        LogSummary log = LogSummary.Of(channel);
        _page.Heading("The fit against the data");
        _page.Paragraph(channel is NoiseChannel
            ? Invariant($"The trace has {log.Attempts:N0} readings with a mean of {log.RssiMean:0.0} dBm.")
            : Invariant($"The log has {log.Attempts:N0} attempts, {log.Lost:N0} of them lost, with a mean RSSI of {log.RssiMean:0.0} dBm."));
        _page.Figures(charts.Figures());
        if (channel.Radio.Estimates is { } estimates)
        {
            _page.Note($"Estimates: {estimates}");
        }
    }
}
