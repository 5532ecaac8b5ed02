namespace Slbpc.Tables.Logs;

/// <summary>How a log's lines divide into columns, judged from its first lines.</summary>
/// <param name="Header">The line that names the columns, or null.</param>
internal sealed record LogLayout(RowSplitter Splitter, string? Header, LogColumn[] Columns)
{
    private const int SampleLines = 2000;
    private const int SampleCharacters = 1 << 20;
    private const int TrialLines = 100;
    private const string Separators = "\t;,|\0 ";

    /// <summary>Whether the file is a bare list of readings, as a noise trace is.</summary>
    public bool IsBareList => Columns is [{ Meaning: not (Meaning.Rssi or Meaning.Signal) }] || (Array.Exists(Columns, column => column.Meaning == Meaning.Noise)
        && !Array.Exists(Columns, column => column.Meaning is Meaning.Rssi or Meaning.Signal or Meaning.Ack));

    public static LogLayout Of(Stream stream, string path, LogOptions options)
    {
        var (lines, comments) = Sample(stream, path);
        if (lines.Length == 0)
        {
            throw new InputException(path, "is empty, or holds no readable text. A log has a line for each packet; a noise trace, for each reading.");
        }

        string[] trial = [.. lines.Where((_, at) => at % (1 + (lines.Length / TrialLines)) == 0)];
        var (splitter, score) = BestSplitter(trial, lines[0]);
        if (2 * trial.Count(LabelledSplitter.LabelsReading) > score.WithReading)
        {
            var labelled = LabelledSplitter.For(Array.FindAll(lines, LabelledSplitter.LabelsReading));
            string[][] labelledRows = [.. lines.Select(labelled.Split).Where(row => row.Length > 0)];
            return new LogLayout(labelled, null, ColumnsOf(labelledRows, labelled.Labels, labelled.Labels.Length));
        }

        var byContent = lines.Select(line => (Line: line, Cells: splitter.Split(line))).ToLookup(row => Array.Exists(row.Cells, IsNumber));
        string[][] rows = [.. byContent[true].Select(row => row.Cells)];
        if (rows.Length == 0)
        {
            throw new InputException(path, "has no rows of numbers. A log has a line for each packet, with its RSSI; a noise trace, a reading in dBm on each line.");
        }

        // Rows of losses may be short, and a garbled one long.
        int width = rows.Select(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1).Order().ElementAt(rows.Length * 9 / 10);
        var (header, names) = FindHeader(byContent[false].Select(row => row.Line).Take(TrialLines).Concat(comments), splitter, width, options);
        var columns = ColumnsOf(rows, names, Math.Max(width, names.Length));

        // A title such as "RSSI log, day 1" can pass for a header.
        bool isTitle = Array.Exists(columns, column => column is { Meaning: Meaning.Rssi, Median: >= 0, Counts: true })
            && Array.Exists(columns, column => column is { Meaning: not Meaning.Snr, Median: < -20, IsCoordinate: false });
        return isTitle ? new LogLayout(splitter, null, ColumnsOf(rows, [], width)) : new LogLayout(splitter, header, columns);
    }

    private static (string[] Lines, string[] Comments) Sample(Stream stream, string path)
    {
        using var source = new LogLines(stream, path);
        var lines = new List<string>();
        var comments = new List<string>();
        for (int characters = 0; lines.Count < SampleLines && characters < SampleCharacters && source.TryRead(out var line, out var kind);)
        {
            if (kind == LineKind.Text)
            {
                lines.Add(line.ToString());
                characters += line.Length;
            }
            else if (kind == LineKind.Comment && comments.Count < TrialLines)
            {
                comments.Add(line.ToString());
            }
        }

        return ([.. lines], [.. comments]);
    }

    private static bool IsNumber(string cell) => !double.IsNaN(Cell.Number(cell));

    /// <summary>The separator that leaves the most readings, then the most values, then the most rows of one length.</summary>
    private static (RowSplitter Splitter, Score Score) BestSplitter(string[] lines, string firstLine)
    {
        (RowSplitter Splitter, Score Score) best = (new DelimitedSplitter(';'), new Score(-1, 0, 0));
        foreach (char separator in HasOnlyDecimalCommas(lines, firstLine) ? ";" : Separators)
        {
            var splitter = new DelimitedSplitter(separator);
            string[][] rows = Array.FindAll(Array.ConvertAll(lines, splitter.Split), row => Array.Exists(row, IsNumber));
            var score = new Score(
                rows.Count(row => Array.Exists(row, cell => Cell.Number(cell) is < -20 and > -200)),
                rows.Sum(row => row.Count(cell => IsNumber(cell) || Cell.Outcome(cell) is not null)),
                rows.Count(row => row.Length == rows[rows.Length / 2].Length));
            best = score.Beats(best.Score, lines.Length / 10) ? (splitter, score) : best;
        }

        return best;
    }

    /// <summary>"-97,5" alone on its lines is one reading, unless a header or the digits after the comma say that it is two columns.</summary>
    private static bool HasOnlyDecimalCommas(string[] lines, string firstLine)
    {
        string[] numbers = Array.FindAll(lines, line => Cell.Number(line) < 0);
        if (numbers.Length == 0 || 10 * numbers.Length < 8 * (lines.Length - 1))
        {
            return false;
        }

        if (!IsNumber(firstLine) && Heading.MeaningOf(firstLine) != Meaning.Unknown)
        {
            return !firstLine.Contains(',') || 10 * numbers.Count(line => line.Contains(',')) < 9 * numbers.Length;
        }

        var second = new LogColumn(1, "", Array.ConvertAll(numbers, line => line.Contains(',') ? line[(line.IndexOf(',') + 1)..] : ""));
        return !second.Counts && !(second.HoldsOutcomes && second.Readings.Length > 0);
    }

    /// <summary>Of the lines without numbers, the one that names the most columns in a known way.</summary>
    private static (string? Line, string[] Names) FindHeader(IEnumerable<string> lines, RowSplitter splitter, int width, LogOptions options)
    {
        (string? Line, string[] Names) best = (null, []);
        int bestScore = 0;
        foreach (string line in lines)
        {
            foreach (string[] names in WaysToSplitHeader(line, splitter))
            {
                int named = Array.FindLastIndex(names, name => name.Length > 0) + 1;
                int known = names.Sum(name => options.Names(name) ? 3 : Heading.MeaningOf(name) switch
                {
                    Meaning.Unknown => 0,
                    Meaning.Rssi or Meaning.Noise => 3,
                    _ => 1,
                });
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

    /// <summary>A header may be a comment, and between spaces its names may have single spaces of their own.</summary>
    private static IEnumerable<string[]> WaysToSplitHeader(string line, RowSplitter splitter)
    {
        string bare = line.TrimStart('#', '/', '%', ' ');
        yield return splitter.Split(bare is [',' or ';' or '\t' or '|', ..] ? line : bare);
        yield return splitter.Split(line);
        if (splitter.DropsEmptyCells)
        {
            yield return bare.Split(["  ", "\t"], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        }
    }

    private static LogColumn[] ColumnsOf(string[][] rows, string[] names, int width) =>
    [
        .. Enumerable.Range(0, width).Select(index =>
            new LogColumn(index, index < names.Length ? names[index] : "", Array.ConvertAll(rows, row => index < row.Length ? row[index] : ""))),
    ];

    private sealed record Score(int WithReading, int Values, int OfOneLength)
    {
        /// <summary>A few lines may hold anything, so a lead within <paramref name="margin"/> passes the choice to the next figure.</summary>
        public bool Beats(Score other, int margin) =>
            other.WithReading < 0 || (Math.Abs(WithReading - other.WithReading) > margin ? WithReading > other.WithReading
            : Math.Abs(Values - other.Values) > margin ? Values > other.Values
            : OfOneLength > other.OfOneLength);
    }
}
