using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Reports;

/// <summary>The channel, the power and the losses over the table's first run, or its first pass over a link.</summary>
internal sealed class Timeline
{
    /// <summary>A longer stretch is drawn in bins, so that the page does not grow with the log.</summary>
    public const int MostBins = 250;

    private const int RungTicks = 4;

    private readonly List<Recorder.Event> _events;
    private readonly double[] _channel;
    private readonly string _channelTitle;

    /// <summary>Where each level lies on <see cref="_powerScale"/>.</summary>
    private readonly double[] _heights;
    private readonly Scale _powerScale;

    /// <summary>The same for all the charts, so that their slots line up.</summary>
    private readonly int _leftMargin;

    private Timeline(PolicyTable table, Recorder recorder, IEnumerable<int> channel, string channelTitle)
    {
        _events = recorder.Events;
        _channel = [.. channel.Select(reading => (double)reading)];
        _channelTitle = channelTitle;
        if (table.RateCount > 1)
        {
            _heights = [.. Enumerable.Range(0, table.RungCount).Select(rung => (double)rung)];
            (_powerScale, _leftMargin) = (LearnedPolicyCharts.RungScale(table, RungTicks), 140);
            return;
        }

        _heights = new TableView(table).Powers;
        double room = Math.Max(0.08 * (_heights[^1] - _heights[0]), _heights.Length == 1 ? 1 : 0);
        _powerScale = new Scale(table.HasDbm ? "Power (dBm)" : "Power (model units)", _heights[0] - room, _heights[^1] + room);
        _leftMargin = 66;
    }

    public int Length => _channel.Length;

    public static Timeline OfModel(Comparison comparison, MarkovChannel channel, long seed)
    {
        PolicyTable table = comparison.Table.Open();
        var recorder = new Recorder(new TableController(table, Scheme.Dp));
        var oneThread = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        new MonteCarlo(channel, comparison.Table.Problem).Run(() => recorder, runs: 1, (ulong)seed, oneThread);
        return new Timeline(table, recorder, recorder.Events.Select(slot => slot.Reading), "State (number)");
    }

    public static Timeline OfReplay(Comparison comparison, Replayer replayer)
    {
        PolicyTable table = comparison.Table.Open();
        var recorder = new Recorder(new TableController(table, Scheme.Dp));
        replayer.Play(recorder);
        return comparison.Profile.Channel is NoiseChannel
            ? new Timeline(table, recorder, replayer.Passes[0].Select(slot => (int)slot.NoiseDbm), "Noise (dBm)")
            : new Timeline(table, recorder, replayer.Passes[0].Select(slot => (int)slot.GainDb), "Path gain (dB)");
    }

    public static int SlotsPerBin(int length) => (length + MostBins - 1) / MostBins;

    /// <summary>The start of the stretch of this length with the most losses.</summary>
    public int HardestStretch(int length)
    {
        var lossesByStretch = _events.Where(slot => slot.Lost).CountBy(slot => slot.Slot / length).DefaultIfEmpty();
        return Math.Min(Length - length, lossesByStretch.MaxBy(stretch => stretch.Value).Key * length);
    }

    /// <summary>Three charts over the same slots.</summary>
    public Chart[] Draw(int start, int length)
    {
        var bins = new Bins(start, length, SlotsPerBin(length));
        var byBin = _events.Where(slot => slot.Slot >= start && slot.Slot < start + length)
            .ToLookup(slot => (slot.Slot - start) / bins.Slots);
        double[][] readings = [.. _channel[start..(start + length)].Chunk(bins.Slots)];
        Recorder.Event[][] events = [.. readings.Select((_, bin) => byBin[bin].ToArray())];
        double[] Sent(Recorder.Event[] bin) =>
            [.. bin.Where(slot => slot.Level != PowerController.Wait).Select(slot => _heights[slot.Level])];
        return
        [
            Steps(Panel("Channel", bins, ReadingScale(readings)), bins, Look.Ink, readings),
            Steps(Panel("Power sent", bins, _powerScale), bins, Look.Blue, Array.ConvertAll(events, Sent)),
            Losses(bins, events),
        ];
    }

    private static Chart Steps(Chart chart, Bins bins, OxyColor colour, double[][] values)
    {
        (double X, double[] Values)[] corners =
            [.. values.SelectMany((inBin, bin) => new[] { (bins.Edge(bin), inBin), (bins.Edge(bin + 1), inBin) })];
        if (bins.Slots > 1)
        {
            var ranges = corners.Where(at => at.Values.Length > 0).Select(at => (at.X, at.Values.Min(), at.Values.Max()));
            chart.Band(null, OxyColor.FromAColor(55, colour), [.. ranges]);
        }

        var means = corners.Select(at => (at.X, at.Values.Length > 0 ? at.Values.Average() : double.NaN));
        return chart.Line(null, new Look(colour), means, 1.5);
    }

    private Chart Losses(Bins bins, Recorder.Event[][] events)
    {
        double[] lost = Array.ConvertAll(events, bin => (double)bin.Count(slot => slot.Lost));
        double[] dropped = Array.ConvertAll(events, bin => (double)bin.Count(slot => slot.Dropped));
        double most = Math.Max(1, Math.Max(lost.Max(), dropped.Max()));
        var up = new Scale(bins.Slots > 1 ? "Count per bin" : "Count", 0, 1.2 * most) { Step = Math.Ceiling(most / 2) };
        var bars = lost.SelectMany((count, bin) => new[] { (bins.Edge(bin), 0.0, count), (bins.Edge(bin + 1), 0, count) });
        var crosses = dropped.Select((count, bin) => (X: (bins.Edge(bin) + bins.Edge(bin + 1)) / 2, Y: count)).Where(at => at.Y > 0);
        return Panel("Losses", bins, up, isLast: true)
            .Band("frames lost", Look.Orange, [.. bars])
            .Dots("packets dropped", new Look(Look.Ink, MarkerType.Cross), crosses);
    }

    private Chart Panel(string title, Bins bins, Scale up, bool isLast = false)
    {
        var across = new Scale(isLast ? "Time (slots)" : "", bins.Start, bins.Start + bins.Length);
        var chart = new Chart(title, across, up) { Height = isLast ? 200 : 185 };
        chart.Model.PlotMargins = new OxyThickness(_leftMargin, double.NaN, 8, double.NaN);
        return chart;
    }

    /// <summary>Readings are whole numbers, so no tick may fall between two.</summary>
    private Scale ReadingScale(double[][] readings)
    {
        (double low, double high) = (readings.Min(bin => bin.Min()), readings.Max(bin => bin.Max()));
        return high - low < 4 ? new Scale(_channelTitle, low - 0.3, high + 0.3) { Step = 1 } : new Scale(_channelTitle);
    }

    /// <summary>A stretch, cut into bins of so many slots.</summary>
    private readonly record struct Bins(int Start, int Length, int Slots)
    {
        public double Edge(int bin) => Start + Math.Min(Length, bin * Slots);
    }
}
