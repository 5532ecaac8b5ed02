using System.Runtime.CompilerServices;

namespace Slbpc.Tables.Logs;

/// <summary>Steps through a log's rows, and counts those that cannot be used. Titles, headers and comments are not counted.</summary>
internal ref struct LogRows(Stream stream, string path, LogLayout layout, LogOptions options)
{
    /// <summary>No receiver reports this or less.</summary>
    public const double WeakestDbm = -200;

    private readonly LogLines _lines = new(stream, path);
    private readonly Range[] _cells = new Range[layout.Columns.Length];
    private ReadOnlySpan<char> _line;
    private bool _isPastHeader;
    private int _accepted;

    public SkippedRows Skipped { get; } = new();

    /// <summary>The cells in this row.</summary>
    public int Width { get; private set; }

    public readonly int Line => _lines.Number;

    /// <summary>Whether the row has a digit and is in the table, rather than in the text above it.</summary>
    public readonly bool IsData => (_isPastHeader || _accepted > 0) && _line.ContainsAnyInRange('0', '9');

    /// <summary>Empty for a column that the log or the row lacks.</summary>
    public readonly ReadOnlySpan<char> this[LogColumn? column] => column is not null && column.Index < Width ? _line[_cells[column.Index]] : default;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (_lines.TryRead(out _line, out var kind))
        {
            if (layout.Header is not null && _line.SequenceEqual(layout.Header))
            {
                _isPastHeader = true;
            }
            else if (kind == LineKind.Garbled)
            {
                Skipped.Add(Line);
            }
            else if (kind == LineKind.Text)
            {
                Width = layout.Splitter.Split(_line, _cells);
                return true;
            }
        }

        return false;
    }

    /// <summary>The reading in a column, in dBm; NaN if there is none or it is impossible.</summary>
    public readonly float Dbm(LogColumn column) => options.ToDbm(Cell.Number(this[column])) is > WeakestDbm and < 0 and var dbm ? (float)dbm : float.NaN;

    public void Accept()
    {
        if (++_accepted > Limits.LogSlots)
        {
            throw TooLong(path, Line);
        }
    }

    public readonly void Skip()
    {
        if (_accepted > 0 || IsData)
        {
            Skipped.Add(Line);
        }
    }

    public readonly void Dispose() => _lines.Dispose();

    public static InputException TooLong(string path, int line) =>
        new(path, line, $"the log goes past the limit of {Limits.LogSlots / 1_000_000} million slots here. Use a part of it.");
}

/// <summary>How many rows were left out, and where to look.</summary>
internal sealed class SkippedRows
{
    private int _firstLine = int.MaxValue;

    public int Count { get; private set; }

    public void Add(int line)
    {
        Count++;
        _firstLine = Math.Min(_firstLine, line);
    }

    /// <summary>Warns of them, or refuses a file in which too little else is left.</summary>
    public void Report(string path, int usable, List<string> warnings)
    {
        string skipped = Count == 1 ? "1 row is garbled or unreadable" : $"{Count} rows are garbled or unreadable";
        if (usable < Limits.ShortestLog)
        {
            throw Count > usable
                ? new InputException(path, _firstLine, $"{skipped}, starting here, which leaves too few receptions. Check that the columns are the right ones, and that the RSSI is in dBm, written as -97.")
                : new InputException(path, $"has too few usable rows: {usable}. At least {Limits.ShortestLog} are needed, and some hundreds for a table to trust.");
        }

        if (Count > 0)
        {
            warnings.Add($"{path}({_firstLine}): {skipped} and skipped{(Count == 1 ? "" : ", starting here")}.");
        }
    }
}
