using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>How a log's lines divide into columns, judged from its first lines.</summary>
/// <param name="Splitter">Divides a line.</param>
/// <param name="Header">The line that names the columns, or null.</param>
/// <param name="Names">A name for each column, which may be empty. There are none if no line has a number.</param>
/// <param name="ShareWithReading">The share of the lines that have a cell that could be dBm.</param>
internal sealed record TableLayout(DelimitedSplitter Splitter, string? Header, string[] Names, double ShareWithReading)
{
    private const int TrialLines = 100;
    private const string Separators = "\t;,|\0 ";

    public static TableLayout Of(TextSample sample, LogOptions options)
    {
        string[] lines = sample.Lines;

        // Runs of lines, since every fifth line of a record of five would always be the same one.
        string[] trial = [.. lines.Where((_, at) => at / 10 % (1 + (lines.Length / TrialLines)) == 0)];
        var (splitter, score) = BestSplitter(trial, lines[0]);
        double share = score.WithReading / (double)trial.Length;
        var byContent = lines.Select(line => (Line: line, Cells: splitter.Split(line))).ToLookup(row => Array.Exists(row.Cells, IsNumber));
        string[][] rows = [.. byContent[true].Select(row => row.Cells)];
        if (rows.Length == 0)
        {
            return new TableLayout(splitter, null, [], share);
        }

        // Rows of losses may be short, and a garbled one long.
        int width = rows.Select(Filled).Order().ElementAt(rows.Length * 9 / 10);
        var wordy = byContent[false].Select(row => row.Line).Take(TrialLines).Concat(sample.Comments);
        var (header, names) = FindHeader(wordy, splitter, width, options);
        (header, names) = IsTitle(names, rows, width) ? (null, []) : (header, names);
        return new TableLayout(splitter, header, [.. names, .. Enumerable.Repeat("", Math.Max(0, width - names.Length))], share);
    }

    private static bool IsNumber(string cell) => Cell.IsNumber(cell);

    private static bool IsReading(string cell) => Cell.Number(cell) is < -20 and > -200;

    private static int Filled(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    /// <summary>Whether numbers mostly go one way in small whole steps.</summary>
    private static bool Counts(IEnumerable<string> cells)
    {
        double[] values = [.. cells.Select(cell => Cell.Counter(cell, hasGroups: false)).Where(double.IsFinite)];
        double[] steps = [.. values.Skip(1).Zip(values, (value, before) => value - before)];
        int oneWay = Math.Max(steps.Count(step => step is > 0 and <= 64), steps.Count(step => step is < 0 and >= -64));
        return steps.Length > 0 && oneWay >= 0.75 * steps.Length && 4 * steps.Count(step => Math.Abs(step) == 1) >= steps.Length;
    }

    /// <summary>A title such as "RSSI log, day 1" can pass for a header, but its RSSI then stands over the counter.</summary>
    private static bool IsTitle(string[] names, string[][] rows, int width)
    {
        IEnumerable<string> CellsOf(int column) => rows.Where(row => column < row.Length).Select(row => row[column]);
        bool HoldsReadings(int column) => 2 * CellsOf(column).Count(IsReading) > CellsOf(column).Count(IsNumber);
        int rssi = Array.FindIndex(names, name => new Heading(name).Meaning == Meaning.Rssi);
        return rssi >= 0 && !HoldsReadings(rssi) && Counts(CellsOf(rssi)) && Enumerable.Range(0, width).Any(HoldsReadings);
    }

    /// <summary>The separator that leaves the most readings, then the most values, then the most rows of one length.</summary>
    private static (DelimitedSplitter Splitter, Score Score) BestSplitter(string[] lines, string firstLine)
    {
        (DelimitedSplitter Splitter, Score Score) best = (new DelimitedSplitter(';'), new Score(-1, 0, 0));
        foreach (char separator in HasOnlyDecimalCommas(lines, firstLine) ? ";" : Separators)
        {
            var splitter = new DelimitedSplitter(separator);
            string[][] rows = Array.FindAll(Array.ConvertAll(lines, splitter.Split), row => Array.Exists(row, IsNumber));
            var score = new Score(
                rows.Count(row => Array.Exists(row, IsReading)),
                rows.Sum(row => row.Count(cell => IsNumber(cell) || Cell.Outcome(cell) is not null)),
                rows.Count(row => row.Length == rows[rows.Length / 2].Length));
            best = score.Beats(best.Score, lines.Length / 10) ? (splitter, score) : best;
        }

        return best;
    }

    /// <summary>"-97,5" alone on its lines is one reading, unless a header or the digits after the comma say that it is two.</summary>
    private static bool HasOnlyDecimalCommas(string[] lines, string firstLine)
    {
        string[] numbers = Array.FindAll(lines, line => Cell.Number(line) < 0);
        if (numbers.Length == 0 || 10 * numbers.Length < 8 * (lines.Length - 1))
        {
            return false;
        }

        string[] decimals = [.. numbers.Where(line => line.Contains(',')).Select(line => line[(line.IndexOf(',') + 1)..])];
        if (!IsNumber(firstLine) && new Heading(firstLine).Meaning != Meaning.Unknown)
        {
            return !firstLine.Contains(',') || 10 * decimals.Length < 9 * numbers.Length;
        }

        bool areOutcomes = decimals.Contains("1") && decimals.Count(cell => cell is "0" or "1") >= 0.8 * decimals.Length;
        return !areOutcomes && !Counts(decimals);
    }

    /// <summary>Of the lines without numbers, the one that names the most columns in a known way.</summary>
    private static (string? Line, string[] Names) FindHeader(
        IEnumerable<string> lines, DelimitedSplitter splitter, int width, LogOptions options)
    {
        (string? Line, string[] Names) best = (null, []);
        int bestScore = 0;
        foreach (string line in lines)
        {
            foreach (string[] names in WaysToSplitHeader(line, splitter))
            {
                int named = Filled(names);
                int known = names.Sum(name => Familiarity(name, options));
                bool fits = named == width || (!splitter.DropsEmptyCells && named > 1 && known > 3);
                int score = fits && (known > 1 || (known == 1 && line[0] != '#')) ? known + (named == width ? 4 : 0) : 0;
                if (score > bestScore)
                {
                    (best, bestScore) = ((line, names[..named]), score);
                }
            }
        }

        return best;
    }

    private static int Familiarity(string name, LogOptions options)
    {
        bool isChosen =
            options.Columns.Values.Any(choice => choice is { IsNone: false, Name: { } chosen } && Heading.AreAlike(chosen, name));
        return isChosen ? 3 : new Heading(name).Meaning switch
        {
            Meaning.Unknown => 0,
            Meaning.Rssi or Meaning.Noise => 3,
            _ => 1,
        };
    }

    /// <summary>A header may be a comment, and between spaces its names may have single spaces of their own.</summary>
    private static IEnumerable<string[]> WaysToSplitHeader(string line, DelimitedSplitter splitter)
    {
        string bare = line.TrimStart('#', '/', '%', ' ');
        yield return splitter.Split(bare is [',' or ';' or '\t' or '|', ..] ? line : bare);
        yield return splitter.Split(line);
        if (splitter.DropsEmptyCells)
        {
            var tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
            yield return bare.Split(["  ", "\t"], LogLimits.Columns, tidy);
        }
    }

    private sealed record Score(int WithReading, int Values, int OfOneLength)
    {
        /// <summary>
        /// A few lines may hold anything, so a lead within <paramref name="margin"/> passes the choice to the next figure.
        /// </summary>
        public bool Beats(Score other, int margin) =>
            other.WithReading < 0 || (Math.Abs(WithReading - other.WithReading) > margin ? WithReading > other.WithReading
            : Math.Abs(Values - other.Values) > margin ? Values > other.Values
            : OfOneLength > other.OfOneLength);
    }
}
