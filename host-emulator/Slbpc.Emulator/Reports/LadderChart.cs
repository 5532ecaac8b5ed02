using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>What each of a radio's settings costs and how far it reaches, with the ladder through the best of them.</summary>
internal static class LadderChart
{
    private const double RoomDb = 3;
    private const double EnergyRoom = 1.3;

    public static Chart Of(RadioSpec radio)
    {
        static (double, double) Place(Rung setting) => (setting.ReachDb, setting.EnergyMj);

        Rung[] settings = [.. radio.Settings];
        Rung[] rungs = radio.Rungs;
        (double least, double most) = (settings.Min(setting => setting.EnergyMj), settings.Max(setting => setting.EnergyMj));
        var across = new Scale(
            "Reach: power less sensitivity (dB)", settings.Min(setting => setting.ReachDb) - RoomDb, rungs[^1].ReachDb + (2 * RoomDb));
        var up = new Scale("Energy of one attempt (mJ)", least / EnergyRoom, most * EnergyRoom) { Logarithmic = true };
        var chart = new Chart("The ladder", across, up);
        string powers = Invariant($"{radio.Dbm[0]} to {radio.Dbm[^1]} dBm");
        chart.Model.Subtitle = Invariant($"{radio.Chip ?? "Your radio"}, {powers}, {radio.FrameBytes}-byte frames: {rungs.Length} rungs");
        foreach (IGrouping<int, Rung> rate in settings.GroupBy(setting => setting.Rate).Where(_ => radio.Rates.Length > 1))
        {
            string? name = rate.Key == 0 ? "every power at one rate" : null;
            chart.Line(name, new Look(Look.Grey, Dashes: LineStyle.Dot), rate.Select(Place), 1.2);
        }

        chart.DottedLine("rungs", new Look(Look.Blue), rungs.Select(Place));
        IEnumerable<Rung> tops = settings.Where(setting => setting.Dbm == radio.Dbm[^1]);
        chart.Model.Annotations.Add(new PointLabels([.. tops.Select(top => (radio.Rates[top.Rate].Name, top.ReachDb, top.EnergyMj))]));
        return chart;
    }
}
