using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Wording;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>The page of `emulate --report`.</summary>
internal sealed class EmulationReport
{
    public const int LoneChartWidth = 720;

    private const int CloseUpSlots = 100;

    private readonly Comparison _comparison;
    private readonly Profile _profile;
    private readonly Page _page;

    private EmulationReport(Comparison comparison)
    {
        _comparison = comparison;
        _profile = comparison.Profile;
        _page = new Page($"Slbpc report: {_profile.Name}");
    }

    private bool IsRealLink => _profile.Channel is RealChannel;

    private bool HasGoal => _profile.Objective is Goal;

    /// <param name="comparison">What to report.</param>
    /// <param name="seed">The one it was run with.</param>
    public static string Html(Comparison comparison, long seed)
    {
        var report = new EmulationReport(comparison);
        report.AddVerdict();
        report.AddControllers();
        if (comparison.Replay is { } replay)
        {
            report.AddReplay(replay);
        }
        else
        {
            new TableSections(report._page).AddPolicy(comparison.Table.Open());
            report.AddTimeline(Timeline.OfModel(comparison, (MarkovChannel)comparison.Profile.Channel, seed), "The table's first run");
        }

        report._page.Note(
            Invariant($"Made by slbpc emulate with seed {seed}. Every figure is emulated: none was measured on a radio."));
        return report._page.ToHtml();
    }

    /// <summary>The first chart alone, saying what it is of.</summary>
    public static string FirstChartSvg(Comparison comparison)
    {
        Chart chart = EnergyCharts.Bars(comparison);
        string subject = comparison.Replay switch
        {
            { Contest.IsSynthetic: true } => "synthetic links",
            { IsOnUnseenHalf: false, Contest.Course.Links: var links } =>
                links.Count > 1 ? Invariant($"{links.Count} logs") : links[0].Name,
            _ => comparison.Profile.Name,
        };

        // OxyPlot reads a brace as the start of a subscript.
        string name = UserText.Printable(subject, 30).Replace('{', '(').Replace('}', ')');
        string peers = comparison.Replay is null ? "" : "; peers tuned in hindsight";
        chart.Model.Subtitle = $"Emulated on {name}{peers}; {chart.Model.Subtitle}";
        return Svg.Of(chart, LoneChartWidth);
    }

    private static string WithInterval(Estimate estimate, double? exact, double scale = 1) =>
        Numbers.WithInterval(scale * (exact ?? estimate.Value), exact is null ? scale * estimate.Ci95 : double.NaN);

    private static string Method(ReplayFindings? replay)
    {
        const string Peers = " Each peer has the one setting that served it best on the scored slots, which favours the peers.";
        return replay switch
        {
            null => "The table (dp) beside the paper's SLBPC schemes, and its benchmarks: the lowest level, the highest, and a random mix.",
            { IsOnUnseenHalf: true } => "The table (dp) was fitted to the first half of the log and replayed on the second." + Peers,
            { Contest.IsSynthetic: true } => "The table (dp) started cold on each synthetic link. None is a measurement." + Peers,
            _ => "The table (dp) started cold on each log, none of which it had seen." + Peers,
        };
    }

    private void AddVerdict()
    {
        var dp = Outcome.Of(_comparison["dp"]);
        double change = (dp.Energy / Outcome.Of(_comparison["max"]).Energy) - 1;
        (string, string)[] battery = _profile.Node is null ? [] : [("Battery", $"{Numbers.Days(dp.BatteryDays)} days")];
        _page.Verdict(_comparison.Verdict, dp.MissesGoal);
        _page.KeyFigures(
        [
            .. battery,
            ("Delivered", double.IsFinite(dp.Delivery) ? Shortfall.Percent(dp.Delivery) : "-"),
            ("Energy per packet", Numbers.Show(dp.Energy) + (IsRealLink ? " mJ" : "")),
            ("Against full power", double.IsFinite(change) ? Invariant($"{100 * change:+0.0;−0.0;0.0}%") : "-"),
            ("Table", Invariant($"{_comparison.Table.Bytes.Length} bytes")),
        ]);
        foreach (string warning in _comparison.Warnings.Prepend(_comparison.OutOfReach?.Message).OfType<string>())
        {
            _page.Warning(warning);
        }
    }

    private void AddControllers()
    {
        _page.Heading("Controllers");
        _page.Paragraph(Method(_comparison.Replay));
        string shorter = HasGoal ? ", among those that meet the goal." : ". The cost weighs backlog, power and drops.";
        _page.Figures(
        [
            new Figure(EnergyCharts.Bars(_comparison), $"Shorter is better{shorter}"),
            new Figure(EnergyCharts.Scatter(_comparison), "Up and to the left is better. One that delivered nothing is left out."),
        ]);
        (string Heading, bool Shown, Func<PolicyScore, string> Cell)[] all =
        [
            ("Controller", true, score => score.Name),
            ("Goal", HasGoal, score => score.MeetsGoal switch { true => "met", false => "missed", null => "cannot tell" }),
            ("Cost of a run", !HasGoal, score => WithInterval(score.Cost, score.Exact?.Cost)),
            (IsRealLink ? "mJ per packet" : "Energy per packet", true,
                score => WithInterval(score.EnergyPerDelivered, score.Exact?.EnergyPerDelivered)),
            ("Delivered (%)", true, score => WithInterval(score.Delivery, score.Exact?.Delivery, 100)),
            ("Days", _profile.Node is not null, score => Numbers.Days(score.BatteryDays ?? double.NaN)),
            ("Delay (slots)", true, score => WithInterval(score.DelaySlots, score.Exact?.MeanDelaySlots)),
            ("Jitter (slots)", true, score => Numbers.WithInterval(score.JitterSlots.Value, score.JitterSlots.Ci95, size: 1)),
            ("Setting", true, score => score.Name == "clairvoyant" ? "a bound: knows the future" : score.Setting ?? ""),
        ];
        var columns = Array.FindAll(all, column => column.Shown);
        _page.Table(
            columns.Select(column => column.Heading),
            _comparison.Policies.OrderBy(score => Outcome.Of(score).Rank(byCost: !HasGoal))
                .Select(score => columns.Select(column => column.Cell(score))));
        _page.Note(EnergyNote());
    }

    private string EnergyNote()
    {
        string processor = _profile.Node is null ? "" : " It counts the processor while the radio works.";
        string means = _comparison.Replay?.Contest.Course.Links.Count > 1 ? " Over the links it is a geometric mean." : "";
        return IsRealLink
            ? $"Energy is from the supply, listening included, per delivered packet.{processor}{means} ± is a 95% interval."
            : Invariant($"Energy is per delivered packet. ± is a 95% interval over {_comparison.Runs} runs; other figures are exact.");
    }

    private void AddReplay(ReplayFindings replay)
    {
        var sections = new ReplaySections(_page, _comparison, replay);
        sections.AddBattery();
        sections.AddLinks();
        sections.AddMishaps();
        var table = new TableSections(_page);
        table.AddLadder(replay.Contest.Levels.Radio);
        table.AddPolicy(_comparison.Table.Open());

        // Among the synthetic links, the middle one is on the move at a middle distance.
        Course course = replay.Contest.Course;
        int shown = course.Links.Count / 2;
        string slots = (replay.IsOnUnseenHalf, course.Links.Count, course.Links[shown]) switch
        {
            (true, 1, _) => "the unseen half",
            (true, _, var link) => $"the unseen half of \"{link.Name}\"",
            (_, _, var link) => $"the {(link.IsSynthetic ? "synthetic link" : "log")} \"{link.Name}\"",
        };
        AddTimeline(Timeline.OfReplay(_comparison, course.Replayers[shown]), $"The table's first pass over {slots}");
        if (replay.IsOnUnseenHalf && _comparison.Table.Fit is { } fit)
        {
            AddFit((MeasuredChannel)_profile.Channel, fit, course.Links[shown].Source, course.Replayers[shown].Passes[0]);
        }
    }

    private void AddTimeline(Timeline timeline, string subject)
    {
        int bin = Timeline.SlotsPerBin(timeline.Length);
        _page.Heading("Timeline");
        string detail = bin > 1 ? Invariant($"in bins of {bin} slots: a line is the mean and its band the range") : "slot by slot";
        _page.Paragraph($"{subject}, {detail}.");
        Array.ForEach(timeline.Draw(0, timeline.Length), _page.WideChart);
        if (bin > 1)
        {
            _page.Paragraph(Invariant($"The {CloseUpSlots} slots with the most losses. A gap in the power is a slot without a frame."));
            Array.ForEach(timeline.Draw(timeline.HardestStretch(CloseUpSlots), CloseUpSlots), _page.WideChart);
        }
    }

    private void AddFit(MeasuredChannel channel, FittedLink fit, ISlotSource recording, Slot[] unseen)
    {
        LogSummary log = LogSummary.Of(channel);
        _page.Heading("The fit against the data");
        _page.Paragraph(channel is NoiseChannel
            ? Invariant($"The trace has {log.Attempts:N0} readings with a mean of {log.RssiMean:0.0} dBm.")
            : Invariant($"The log has {log.Attempts:N0} attempts, {log.Lost:N0} lost, and a mean RSSI of {log.RssiMean:0.0} dBm."));
        _page.Figures(new FitCharts(fit, recording, unseen).Figures());
    }
}
