using System.Text;

namespace Slbpc.Logs.Sheets;

/// <summary>
/// One sheet of a workbook, written out as tab-separated text with a line for each row, so that it reads like any other log.
/// </summary>
/// <param name="bytesLeft">What the sheets before it have left of the limit.</param>
internal sealed class Sheet(string name, string path, long bytesLeft)
{
    private const int HeaderRows = 100;
    private const int LongestCell = 1000;

    private readonly StringBuilder _row = new();
    private int _rows;
    private int _cells;
    private int _written;
    private int _widest;

    public string Name => name;

    public MemoryStream Text { get; } = new();

    public bool NamesRssi { get; private set; }

    /// <summary>Adds cells to the row. Empty ones cost nothing unless a value follows them.</summary>
    public void Add(string cell, int times = 1)
    {
        int end = (int)Math.Min((long)_cells + times, LogLimits.Columns);
        if (cell.Length > 0)
        {
            NamesRssi |= _rows < HeaderRows && cell.Contains("rssi", StringComparison.OrdinalIgnoreCase);
            string flat = cell[..Math.Min(cell.Length, LongestCell)].ReplaceLineEndings(" ").Replace('\t', ' ');
            for (; _cells < end; _cells++)
            {
                _row.Append('\t', _cells - _written).Append(flat);
                _written = _cells;
            }

            _widest = Math.Max(_widest, _written);
        }

        _cells = end;
    }

    public void EndRow(int times = 1)
    {
        // A loss may end in empty cells, and must not look cut off.
        bool isEmpty = _row.Length == 0;
        byte[] line = Encoding.UTF8.GetBytes(_row.Append('\t', isEmpty ? 0 : _widest - _written).Append('\n').ToString());
        int rowsLeft = LogLimits.SheetRows - _rows;
        if (!isEmpty && times > rowsLeft)
        {
            throw TooManyRows();
        }

        times = Math.Min(times, rowsLeft);
        if (Text.Length + ((long)times * line.Length) > bytesLeft)
        {
            throw LogLimits.UnpacksTooLarge(path);
        }

        for (int copy = 0; copy < times; copy++)
        {
            Text.Write(line);
        }

        (_rows, _cells, _written) = (_rows + times, 0, 0);
        _row.Clear();
    }

    public InputException TooManyRows() =>
        new(path, $"has a sheet with more than the limit of {LogLimits.SheetRows} rows. Save it as CSV.");
}
