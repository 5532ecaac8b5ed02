using Slbpc.Emulator.Wording;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using static System.FormattableString;

namespace Slbpc.Cli.Output;

/// <summary>Draws, for `inspect`, the ladder and the policy of a table that learns its link.</summary>
internal sealed class LadderDrawing(TableView view, LearningSpec learning, Terminal terminal)
{
    private const int MostAttempts = 5;

    private readonly PolicyTable _table = view.Table;
    private readonly double[] _edges = Array.ConvertAll(view.Edges, edge => (double)edge);
    private readonly int _deadline = view.DeadlineAt(1);

    /// <summary>From the nearest link to the furthest.</summary>
    private IEnumerable<int> Bands => Enumerable.Range(0, view.BandCount).Reverse();

    public void Print()
    {
        PrintLadder();
        terminal.Line("The device learns the link's path gain, and the spread of its readings.");
        (int gain, double spread) = (learning.StartGainDb, learning.StartSpreadDb);
        terminal.Line(Invariant($"At power-up it assumes a gain of {gain} dB and a spread of {spread:0.#} dB."));
        PrintAttempts(learning.SpreadEdgesDb.Count(edge => edge <= learning.StartSpreadDb));
        terminal.Line("That is at the top of each range. Lower in it, the device adds a dB of power for each dB, at the same rate.");
        if (learning.SpreadEdgesDb.Length > 0)
        {
            PrintClasses();
        }

        string StartOf(Scheme scheme) => _table.LevelName(view.StartLevel(1, scheme));
        terminal.Line($"First power in dBm of the paper's schemes: SLBPC1 {StartOf(Scheme.Slbpc1)}, SLBPC2 {StartOf(Scheme.Slbpc2)}.");
        terminal.Line($"{(view.DependsOnBacklog ? "All this is with one packet queued. " : "")}--csv and --json list every state.");
    }

    /// <summary>Such as "0 to 23", or "2, 4, 6" where they are not consecutive.</summary>
    private static string Listed(IEnumerable<int> numbers)
    {
        int[] all = [.. numbers];
        return all.Length > 2 && all[^1] - all[0] == all.Length - 1
            ? Invariant($"{all[0]} to {all[^1]}")
            : string.Join(", ", all.Select(number => Invariant($"{number}")).DefaultIfEmpty("-"));
    }

    private void PrintLadder()
    {
        string[] Row(int rate)
        {
            int top = _table.LevelOfRate(rate);
            int[] rungs = [.. Enumerable.Range(0, _table.RungCount).Where(rung => _table.RateOf(rung) == rate)];
            return
            [
                _table.RateName(top),
                Invariant($"{_table.PowerDbm(top) - view.ReachDb(top):0.0}"),
                rungs.Length == 0 ? "-" : Invariant($"{view.ReachDb(rungs[0]):0.0} to {view.ReachDb(rungs[^1]):0.0}"),
                Listed(rungs),
                Listed(rungs.Select(_table.PowerDbm)),
            ];
        }

        terminal.Line("The ladder. A rung's reach is its power less its rate's sensitivity.");
        terminal.PrintTable(
            ["rate", "sensitivity, dBm", "reach, dB", "rungs", "power, dBm"],
            Enumerable.Range(0, _table.RateCount).Select(Row),
            lastIsWords: true);
    }

    private void PrintAttempts(int spreadClass)
    {
        int[] attempts = TableWords.Sample(1, _deadline, MostAttempts);
        terminal.Line($"Power in dBm on each attempt. {learning.ClassName(spreadClass)}");
        terminal.PrintTable(
            ["gain, dB", .. attempts.Select(attempt => Invariant($"#{attempt}"))],
            Bands.Select(band => attempts
                .Select(attempt => _table.LevelName(_table.LevelAt(1, _deadline - attempt + 1, view.StateOf(spreadClass, band))))
                .Prepend(TableWords.RangeName(_edges, band, ""))));
    }

    private void PrintClasses()
    {
        int[] spreads = [.. Enumerable.Range(0, learning.SpreadEdgesDb.Length + 1)];
        string Cell(int spreadClass, int band) => _table.LevelName(_table.LevelAt(1, _deadline, view.StateOf(spreadClass, band)));

        terminal.Line("Power in dBm on the first attempt, with a column for each spread.");
        terminal.PrintTable(
            ["gain, dB", .. spreads.Select(learning.SpreadName)],
            Bands.Select(band => spreads.Select(spread => Cell(spread, band)).Prepend(TableWords.RangeName(_edges, band, ""))));
    }
}
