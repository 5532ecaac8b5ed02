using Slbpc.Emulator.Charts;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Reports;

/// <summary>The parts of a report that show the table itself: its ladder, and what it chooses.</summary>
internal sealed class TableSections(Page page)
{
    public void AddLadder(RadioSpec radio)
    {
        page.Heading("Ladder");
        page.Paragraph(radio.Rates.Length > 1
            ? "A rung is a power and a rate that no other setting beats in both energy and reach. The table chooses among the rungs."
            : "With one rate, every power is a rung. A list of rates in the profile makes a longer ladder.");
        page.WideChart(LadderChart.Of(radio));
        if (radio.Estimates is { } estimates)
        {
            page.Note($"Estimates: {estimates}");
        }
    }

    public void AddPolicy(PolicyTable table)
    {
        var view = new TableView(table);
        page.Heading("Policy");
        if (view.Learning is { } learning)
        {
            string queued = view.DependsOnBacklog ? ", here with one packet queued" : "";
            page.Paragraph("The device learns its link's path gain, and how far readings spread about that. "
                + $"From those the table gives a rung for each attempt{queued}.");
            page.Figures(new LearnedPolicyCharts(view, learning).Charts().Select(chart => new Figure(chart, "")));
            page.Note("Within a step, the device adds a dB of power for each dB of gain below its top. The guard may climb higher after "
                + "losses. slbpc inspect shows the kinds of link in between.");
            return;
        }

        string afterDrop = view.FadeGuard ? "; after a drop the fade guard sends at full power" : ", and for the one after a drop";
        page.Paragraph("The power that the table chooses. A packet starts in the top row and moves down one with each loss."
            + (table.HasDbm && !table.IsSensed ? $" The column \"none\" is for the first packet{afterDrop}." : "")
            + (table.HasDbm && table.IsSensed ? " Grey is to wait for a quieter slot." : ""));
        Chart[] maps = new PolicyMaps(table).Charts();
        if (maps is [var only])
        {
            page.WideChart(only);
        }
        else
        {
            page.Figures(maps.Select(map => new Figure(map, "")));
        }

        page.Note("Where success is unlikely or a drop is cheap, the lowest power can be the best way to let a slot pass. "
            + "A large table is sampled here; slbpc inspect --csv lists all of it.");
    }
}
