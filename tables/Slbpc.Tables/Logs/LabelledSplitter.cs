namespace Slbpc.Tables.Logs;

/// <summary>Splits lines that name their values, such as "seq=17 rssi=-97" or "Received 'hello 17' with RSSI -97". Each label is a column.</summary>
internal sealed class LabelledSplitter : RowSplitter
{
    public const int MostLabels = 64;

    private LabelledSplitter(string[] labels) => Labels = labels;

    /// <summary>A label that a line uses twice is here twice.</summary>
    public string[] Labels { get; }

    public override bool DropsEmptyCells => false;

    /// <summary>Whether a line has the word RSSI with a number after it.</summary>
    public static bool LabelsReading(string line)
    {
        if (line.Contains("rssi", StringComparison.OrdinalIgnoreCase))
        {
            for (var pairs = new Pairs(line); pairs.MoveNext();)
            {
                if (line.AsSpan(pairs.Label).Contains("rssi", StringComparison.OrdinalIgnoreCase) && !double.IsNaN(Cell.Number(line.AsSpan(pairs.Value))))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A splitter for the labels that most of the lines have.</summary>
    public static LabelledSplitter For(string[] lines)
    {
        string[] labels = [.. lines
            .SelectMany(line => LabelsOf(line).GroupBy(label => label).SelectMany(repeats => repeats.Index()))
            .CountBy(occurrence => occurrence)
            .Where(occurrence => 2 * occurrence.Value > lines.Length)
            .Select(occurrence => occurrence.Key.Item)
            .Take(MostLabels)];
        return new LabelledSplitter(labels);
    }

    /// <summary>The row ends at the last label that the line has.</summary>
    public override int Split(ReadOnlySpan<char> line, Span<Range> cells)
    {
        int count = 0;
        int columns = Math.Min(Labels.Length, cells.Length);
        cells[..columns].Clear();
        for (var pairs = new Pairs(line); pairs.MoveNext();)
        {
            for (int column = 0; column < columns; column++)
            {
                if (line[cells[column]].IsEmpty && line[pairs.Label].SequenceEqual(Labels[column]))
                {
                    cells[column] = pairs.Value;
                    count = Math.Max(count, column + 1);
                    break;
                }
            }
        }

        return count;
    }

    private static List<string> LabelsOf(string line)
    {
        var labels = new List<string>();
        for (var pairs = new Pairs(line); labels.Count < MostLabels && pairs.MoveNext();)
        {
            labels.Add(line[pairs.Label]);
        }

        return labels;
    }

    /// <summary>Each value of a line with the word before it, which may be empty.</summary>
    private ref struct Pairs(ReadOnlySpan<char> line)
    {
        private readonly ReadOnlySpan<char> _line = line;
        private Range _word;
        private int _at;

        public Range Label { get; private set; }

        public Range Value { get; private set; }

        public bool MoveNext()
        {
            while (NextToken() is { } token)
            {
                var text = _line[token];
                if (Cell.IsUnit(text))
                {
                    continue;
                }

                bool isNumber = !double.IsNaN(Cell.Number(text));
                (Label, Value) = (_word, token);
                _word = isNumber ? default : token;
                if (isNumber || (!_line[Label].IsEmpty && (Cell.Outcome(text) is not null || Cell.IsAbsent(text))))
                {
                    return true;
                }
            }

            return false;
        }

        private Range? NextToken()
        {
            while (_at < _line.Length && IsDelimiter(_at))
            {
                _at++;
            }

            int start = _at;
            while (_at < _line.Length && !IsDelimiter(_at))
            {
                _at++;
            }

            return _at > start ? start.._at : null;
        }

        /// <summary>Between digits, a comma is a decimal one and a colon is part of a time.</summary>
        private readonly bool IsDelimiter(int at) => _line[at] switch
        {
            ',' or ':' => !(at > 0 && at + 1 < _line.Length && char.IsAsciiDigit(_line[at - 1]) && char.IsAsciiDigit(_line[at + 1])),
            ';' or '=' or '|' or '"' or '\'' or '{' or '}' or '[' or ']' or '(' or ')' or '#' => true,
            char other => char.IsWhiteSpace(other),
        };
    }
}
