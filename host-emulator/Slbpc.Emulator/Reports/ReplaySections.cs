using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Wording;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>The parts of a report that only a real radio has: its battery, its links one by one, and what faults would do.</summary>
internal sealed class ReplaySections(Page page, Comparison comparison, ReplayFindings replay)
{
    private const string Key = "Each has the share delivered, and the energy per delivered packet.";

    /// <summary>The table, the best peer if there is one, and full power.</summary>
    private readonly PolicyScore[] _sides =
        [.. new[] { comparison["dp"], replay.BestPeer?.Score, comparison["max"] }.OfType<PolicyScore>()];

    public void AddBattery()
    {
        if (comparison.Profile.Node is not NodeSpec node)
        {
            return;
        }

        (string Name, BatteryLife Life)[] rows = [.. _sides.Select(score => (EnergyCharts.LongName(score.Name), score.Battery!))];
        page.Heading("Battery");
        page.Paragraph(Invariant($"With a packet every {node.IntervalS:#,0.###} s, on {node.BatteryMah:#,0.###} mAh. ")
            + "A controller changes only the radio's share, and the processor's while it waits for the radio.");
        page.WideChart(ChargeChart.Of(rows));
        page.Table(
            ["mAh a day", .. ChargeChart.Parts.Select(part => part.Name), "days"],
            rows.Select(row => (string[])
                [row.Name, .. ChargeChart.Parts.Select(part => Numbers.Show(part.MahPerDay(row.Life))), Numbers.Days(row.Life.Days)]),
            lastIsWords: false);
        if (node.Estimates is { } estimates)
        {
            page.Note(estimates);
        }
    }

    public void AddLinks()
    {
        IReadOnlyList<ScoredLink> links = replay.Contest.Course.Links;
        if (links.Count > 1)
        {
            static (double, double) Figures(Tally link) => (link.Delivery, link.EnergyPerDelivered);
            page.Heading("Link by link");
            page.Paragraph("The table is the same on every link, and so is the peer's setting. " + Key);
            AddSides(
                replay.Contest.IsSynthetic ? "Synthetic link" : "Link",
                links.Select((link, index) => (link.Name, _sides.Select(score => Figures(score.Results.Totals[index])))));
        }
    }

    public void AddMishaps()
    {
        static IEnumerable<(double, double)> Figures(params PolicyScore?[] scores) =>
            scores.OfType<PolicyScore>().Select(score => (score.Delivery.Value, score.EnergyPerDelivered.Value));

        page.Heading("If things go wrong");
        page.Paragraph("The same draws, with one fault at a time. Full power (max) shows what can still arrive. " + Key);
        AddSides(
            "Fault",
            replay.Mishaps.Select(mishap => (mishap.Name, Figures(mishap.Table, mishap.Peer, mishap.Strongest)))
                .Prepend(("none", Figures(_sides))));
    }

    private void AddSides(string subject, IEnumerable<(string Name, IEnumerable<(double Share, double Mj)> Sides)> rows) => page.Table(
        [subject, .. _sides.SelectMany(score => (string[])[$"{score.Name} %", $"{score.Name} mJ"])],
        rows.Select(row => row.Sides.SelectMany(side => (string[])[Numbers.Percent(side.Share), Numbers.Show(side.Mj)])
            .Prepend(row.Name)),
        lastIsWords: false);
}
