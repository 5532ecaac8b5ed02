using System.Globalization;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Spectre.Console;
using static System.FormattableString;

namespace Slbpc.Cli.Output;

/// <summary>Draws a table's policies for `inspect`.</summary>
internal sealed class PolicyDrawing(TableView view, Terminal terminal)
{
    private const int MostColumns = 56;
    private const int LabelWidth = 14;
    private const string Glyphs = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private readonly PolicyTable _table = view.Table;
    private readonly double[] _powers = view.Powers;
    private readonly int[] _edges = view.Edges;

    private string Unit => _table.HasDbm ? " in dBm" : "";

    private IEnumerable<int> States => Enumerable.Range(0, _table.StateCount);

    private IEnumerable<int> Attempts => Enumerable.Range(1, _table.Deadline).Reverse();

    public void Print()
    {
        if (view.DependsOnBacklog)
        {
            PrintMaps();
        }
        else
        {
            PrintGrid();
        }

        terminal.Line("The sign of f_b says where, were the state to stay fixed, "
            + "the optimum tries harder as attempts run out and where it gives up.");
    }

    private void PrintGrid()
    {
        terminal.Line($"Power{Unit} on each attempt, at any backlog. SLBPC starts at {Power(view.StartLevel(1))}.");
        terminal.PrintTable(
            ["state", .. Attempts.Select(left => $"#{_table.Deadline - left + 1}"), "f_b"],
            States.Select(state => (string[])
            [
                StateName(state),
                .. Attempts.Select(left => Power(_table.LevelAt(1, left, state))),
                view.GivesUp(1, state) ? "gives up" : "tries harder",
            ]),
            lastIsWords: true);
    }

    private void PrintMaps()
    {
        int[] backlogs = SampledBacklogs();
        string key = string.Join(", ", _powers.Select((_, level) => $"{Glyph(level)} = {Power(level)}"));
        terminal.Line($"Levels{Unit}: {key}{(_table.HasDbm && _table.IsSensed ? ", . = wait" : "")}");
        terminal.Line("f_b: ^ = tries harder, v = gives up");
        terminal.Line();
        terminal.Line("backlog".PadRight(LabelWidth) + Ruler(backlogs));
        PrintStrip("SLBPC start", backlogs.Select(backlog => view.StartLevel(backlog)));
        if (view.DeadlineVaries)
        {
            terminal.Line("deadline".PadRight(LabelWidth) + string.Concat(backlogs.Select(backlog => Glyph(view.DeadlineAt(backlog)))));
        }

        foreach (int state in States)
        {
            terminal.Line();
            terminal.Line(StateName(state));
            foreach (int left in Attempts)
            {
                PrintStrip($"  {left} left", backlogs.Select(backlog => _table.LevelAt(backlog, left, state)));
            }

            string signs = string.Concat(backlogs.Select(backlog => view.GivesUp(backlog, state) ? 'v' : '^'));
            terminal.Line("  f_b".PadRight(LabelWidth) + signs);
        }

        terminal.Line();
    }

    /// <summary>Every backlog if they fit; otherwise spaced geometrically, as the change points tend to be.</summary>
    private int[] SampledBacklogs()
    {
        var backlogs = new int[Math.Min(MostColumns, _table.MaxBacklog)];
        backlogs[0] = 1;
        for (int column = 1; column < backlogs.Length; column++)
        {
            double growth = Math.Pow((double)_table.MaxBacklog / backlogs[column - 1], 1.0 / (backlogs.Length - column));
            backlogs[column] = Math.Max(backlogs[column - 1] + 1, (int)((backlogs[column - 1] * growth) + 1e-6));
        }

        return backlogs;
    }

    private static string Ruler(int[] backlogs) => string.Concat(backlogs.Chunk(backlogs[^1] < 100 ? 5 : 11).Select(
        chunk => chunk[0].ToString(CultureInfo.InvariantCulture).PadRight(chunk.Length))).TrimEnd();

    private static char Glyph(int level) => level == PowerController.Wait ? '.' : level < Glyphs.Length ? Glyphs[level] : '+';

    private void PrintStrip(string label, IEnumerable<int> levels)
    {
        var strip = new Paragraph(label.PadRight(LabelWidth));
        foreach (int level in levels)
        {
            // Blue to orange, which colour-blind readers can tell apart.
            float strength = Math.Max(0, level) / Math.Max(1f, _table.LevelCount - 1);
            strip.Append(Glyph(level).ToString(), new Style(new Color(0, 114, 178).Blend(new Color(230, 159, 0), strength)));
        }

        terminal.Screen.Write(strip);
        terminal.Line();
    }

    private string Power(int level) => level == PowerController.Wait ? "wait" : Invariant($"{_powers[level]}");

    private string StateName(int state)
    {
        if (state > _edges.Length)
        {
            return view.FadeGuard ? Invariant($"{state}: at power-up") : Invariant($"{state}: nothing heard");
        }

        if (!_table.HasDbm)
        {
            return Invariant($"state {state}");
        }

        (string reading, string unit) = _table.IsSensed ? ("noise", "dBm") : ("gain", "dB");
        return _edges.Length == 0 ? $"0: any {reading}"
            : state == 0 ? Invariant($"0: {reading} below {_edges[0]} {unit}")
            : Invariant($"{state}: {reading} from {_edges[state - 1]} {unit}");
    }
}
