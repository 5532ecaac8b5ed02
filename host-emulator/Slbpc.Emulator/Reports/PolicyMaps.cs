using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Wording;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>A table's DP policy as heat maps. A table too large to show whole is sampled.</summary>
internal sealed class PolicyMaps(PolicyTable table)
{
    private const int MostMaps = 6;
    private const int MostColumns = 48;
    private const int MostRows = 12;

    private readonly TableView _view = new(table);
    private readonly int[] _attempts = TableWords.Sample(1, table.Deadline, MostRows);

    private HeatMap Map => new(_view.Powers, table.HasDbm ? "Power (dBm)" : "Power (model units)");

    private (string, string[]) Rows => ("Attempts left", [.. _attempts.Select(Name)]);

    /// <summary>A real link's policy varies mostly with the state, and a model's with the backlog.</summary>
    public Chart[] Charts()
    {
        if (!table.HasDbm)
        {
            return [.. TableWords.Sample(0, table.StateCount - 1, MostMaps).Select(
                state => ByBacklog(state < _view.BandCount ? Invariant($"Power in state {state}") : "Power with nothing heard", state))];
        }

        bool varies = _attempts.Any(left =>
            Enumerable.Range(0, table.StateCount).Any(state => _view.LevelChanges(left, state).Skip(1).Any()));
        int[] backlogs = [1, Math.Min(2, table.MaxBacklog), (table.MaxBacklog + 1) / 2, table.MaxBacklog];
        return varies
            ? [.. backlogs.Distinct().Order().Select(backlog => ByState(Invariant($"Power at a backlog of {backlog}"), backlog))]
            : [ByState("Power, at any backlog", 1)];
    }

    public Chart ByBacklog(string title, int state)
    {
        // Change points lie closest at small backlogs.
        int Geometric(int step) => (int)Math.Round(Math.Pow(table.MaxBacklog, (double)step / MostColumns));
        bool sampled = table.MaxBacklog > 4 * MostColumns;
        int[] backlogs = !sampled
            ? [.. Enumerable.Range(1, table.MaxBacklog)]
            : [.. Enumerable.Range(0, MostColumns + 1).Select(Geometric).Distinct()];
        return Map.Draw(
            title,
            (sampled ? "Backlog (packets, spaced geometrically)" : "Backlog (packets)", [.. backlogs.Select(Name)]),
            Rows,
            (column, row) => table.LevelAt(backlogs[column], _attempts[row], state));
    }

    private static string Name(int number) => Invariant($"{number}");

    private Chart ByState(string title, int backlog)
    {
        int[] edges = _view.Edges;
        int[] states = [.. Enumerable.Range(0, table.StateCount).OrderBy(state => state <= edges.Length)];
        string StateName(int state) =>
            state > edges.Length ? "none" : edges.Length == 0 ? "any" : state == 0 ? "<" + Name(edges[0]) : Name(edges[state - 1]);
        string reading = table.IsSensed ? "Noise before the slot (dBm, and above)" : "Path gain heard in ACKs (dB, and above)";
        return Map.Draw(
            title,
            (reading, [.. states.Select(StateName)]),
            Rows,
            (column, row) => table.LevelAt(backlog, _attempts[row], states[column]));
    }
}
