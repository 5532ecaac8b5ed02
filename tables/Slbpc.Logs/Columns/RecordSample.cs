using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>Runs of records from all through a log, since a second sender or the first loss may come late.</summary>
internal sealed class RecordSample(string path) : IRecordSink
{
    private const int RunLength = 256;
    private const int MostRuns = 16;
    private const int MostCells = 1 << 18;
    private const int LongestCell = 200;

    private readonly List<Row> _rows = [];
    private readonly Tally _garbled = new();
    private int _stride = 1;
    private int _runsKept = MostRuns;

    /// <summary>The records in the whole log.</summary>
    public int Records { get; private set; }

    public bool WantsFields => Records / RunLength % _stride == 0;

    public static RecordSample Of(IRecordSource source, string path)
    {
        var sample = new RecordSample(path);
        source.Read(sample);
        return sample.Records > 0 ? sample
            : sample._garbled.Count > 0 ? throw new InputException(
                path, sample._garbled.FirstLine, "no record can be read, starting here. Is the file whole, and in UTF-8?")
            : throw new InputException(path, "has no packets, but only other events such as joins. Export the uplinks.");
    }

    /// <summary>Whether a row is the record right after that of the row before it.</summary>
    public bool Follows(int row) => row > 0 && _rows[row].Ordinal == _rows[row - 1].Ordinal + 1;

    /// <summary>Whether a row is another gateway's reception of the frame before it.</summary>
    public bool RepeatsFrame(int row) => _rows[row].RepeatsFrame;

    public string[] CellsOf(int field) => [.. _rows.Select(row => row.Cells.ElementAtOrDefault(field - Record.Stamp) ?? "")];

    public void Take(Record record)
    {
        if (WantsFields)
        {
            Keep(record);
        }

        // Titles and garbled rows are records here, so the exact count is left to the full reading.
        if (++Records > LogLimits.Slots + (LogLimits.Slots / 100))
        {
            throw LogLimits.TooLong(path, record.Line);
        }

        if (Records >= _runsKept * RunLength * _stride)
        {
            _stride *= 2;
            _rows.RemoveAll(row => row.Ordinal / RunLength % _stride != 0);
        }
    }

    public void TakeGarbled(int line) => _garbled.Add(line);

    private void Keep(Record record)
    {
        string[] cells = new string[record.Width - Record.Stamp];
        for (int field = Record.Stamp; field < record.Width; field++)
        {
            cells[field - Record.Stamp] = record[field][..Math.Min(record[field].Length, LongestCell)].ToString();
        }

        if (record.IsReception || Array.Exists(cells, cell => Cell.IsNumber(cell)))
        {
            _rows.Add(new Row(cells, Records, record.RepeatsFrame));
            _runsKept = Math.Clamp(MostCells / RunLength / cells.Length, 2, _runsKept);
        }
    }

    private sealed record Row(string[] Cells, int Ordinal, bool RepeatsFrame);
}
