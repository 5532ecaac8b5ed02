using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Reports;

/// <summary>The channel, the power and the losses over the table's first run, or its first pass over a log.</summary>
internal sealed class Timeline
{
    /// <summary>A longer stretch is drawn in bins, so that the page does not grow with the log.</summary>
    public const int MostBins = 250;

    private readonly List<Recorder.Event> _events;
    private readonly double[] _channel;
    private readonly double[] _powers;
    private readonly string _channelTitle;
    private readonly string _powerTitle;

    private Timeline(PolicyTable table, Recorder recorder, IEnumerable<int> channel, string channelTitle)
    {
        _events = recorder.Events;
        _channel = [.. channel.Select(reading => (double)reading)];
        _powers = new TableView(table).Powers;
        _channelTitle = channelTitle;
        _powerTitle = table.HasDbm ? "Power (dBm)" : "Power (model units)";
    }

    public int Length => _channel.Length;

    public static Timeline OfModel(Comparison comparison, MarkovChannel channel, long seed)
    {
        PolicyTable table = comparison.Table.Open();
        var recorder = new Recorder(new TableController(table, Scheme.Dp));
        new MonteCarlo(channel, comparison.Table.Problem).Run(() => recorder, runs: 1, (ulong)seed, new ParallelOptions { MaxDegreeOfParallelism = 1 });
        return new Timeline(table, recorder, recorder.Events.Select(slot => slot.Reading), "State (number)");
    }

    public static Timeline OfReplay(Comparison comparison, Replayer onePass)
    {
        PolicyTable table = comparison.Table.Open();
        var recorder = new Recorder(new TableController(table, Scheme.Dp));
        onePass.Play(recorder);
        return comparison.Profile.Channel is NoiseChannel
            ? new Timeline(table, recorder, onePass.Passes[0].Select(slot => (int)slot.NoiseDbm), "Noise (dBm)")
            : new Timeline(table, recorder, onePass.Passes[0].Select(slot => (int)slot.GainDb), "Path gain (dB)");
    }

    public static int SlotsPerBin(int length) => (length + MostBins - 1) / MostBins;

    /// <summary>The start of the stretch of this length with the most losses.</summary>
    public int HardestStretch(int length) =>
        Math.Min(Length - length, _events.Where(slot => slot.Lost).CountBy(slot => slot.Slot / length).DefaultIfEmpty().MaxBy(stretch => stretch.Value).Key * length);

    /// <summary>Three charts over the same slots.</summary>
    public Chart[] Draw(int start, int length)
    {
        int bin = SlotsPerBin(length);
        ILookup<int, Recorder.Event> events = _events.Where(slot => slot.Slot >= start && slot.Slot < start + length).ToLookup(slot => (slot.Slot - start) / bin);
        double[][] readings = [.. _channel[start..(start + length)].Chunk(bin)];
        double[][] sent = [.. readings.Select((_, index) => events[index].Where(slot => slot.Level != PowerController.Wait).Select(slot => _powers[slot.Level]).ToArray())];
        int[] lost = [.. readings.Select((_, index) => events[index].Count(slot => slot.Lost))];
        int[] dropped = [.. readings.Select((_, index) => events[index].Count(slot => slot.Dropped))];
        double Edge(int index) => start + Math.Min(length, index * bin);

        Chart Panel(string title, Scale up, bool last = false)
        {
            var chart = new Chart(title, new Scale(last ? "Time (slots)" : "", start, start + length), up) { Height = last ? 200 : 185 };
            chart.Model.PlotMargins = new OxyThickness(66, double.NaN, 8, double.NaN);
            return chart;
        }

        Chart Steps(Chart chart, OxyColor colour, double[][] bins)
        {
            (double X, double[] Values)[] corners = [.. bins.SelectMany((values, index) => new[] { (Edge(index), values), (Edge(index + 1), values) })];
            if (bin > 1)
            {
                chart.Band(null, OxyColor.FromAColor(55, colour), [.. corners.Where(at => at.Values.Length > 0).Select(at => (at.X, at.Values.Min(), at.Values.Max()))]);
            }

            return chart.Line(null, new Look(colour), corners.Select(at => (at.X, at.Values.Length > 0 ? at.Values.Average() : double.NaN)), 1.5);
        }

        double room = Math.Max(0.08 * (_powers[^1] - _powers[0]), _powers.Length == 1 ? 1 : 0);
        int most = Math.Max(1, Math.Max(lost.Max(), dropped.Max()));
        Chart losses = Panel("Losses", new Scale(bin > 1 ? "Count per bin" : "Count", 0, 1.2 * most) { Step = Math.Ceiling(most / 2.0) }, last: true)
            .Band("frames lost", Look.Orange, [.. lost.SelectMany((count, index) => new[] { (Edge(index), 0.0, (double)count), (Edge(index + 1), 0, count) })])
            .Dots("packets dropped", new Look(Look.Ink, MarkerType.Cross), dropped.Index().Where(at => at.Item > 0).Select(at => ((Edge(at.Index) + Edge(at.Index + 1)) / 2, (double)at.Item)));
        return
        [
            Steps(Panel("Channel", ReadingScale(readings)), Look.Ink, readings),
            Steps(Panel("Power sent", new Scale(_powerTitle, _powers[0] - room, _powers[^1] + room)), Look.Blue, sent),
            losses,
        ];
    }

    /// <summary>Readings are whole numbers, so no tick may fall between two.</summary>
    private Scale ReadingScale(double[][] readings)
    {
        (double low, double high) = (readings.Min(bin => bin.Min()), readings.Max(bin => bin.Max()));
        return high - low < 4 ? new Scale(_channelTitle, low - 0.3, high + 0.3) { Step = 1 } : new Scale(_channelTitle);
    }
}
