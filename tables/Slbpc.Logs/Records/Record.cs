namespace Slbpc.Logs.Records;

/// <summary>
/// What every format yields: the text of each field, for one packet as one receiver heard it. It is filled again for the next.
/// </summary>
internal sealed class Record
{
    /// <summary>The place of a time stamp that a serial monitor put before the line. Users do not count it as a column.</summary>
    public const int Stamp = -1;

    private readonly Range[] _cells = new Range[LogLimits.Columns];
    private char[] _text = new char[256];
    private int _length;
    private Range _stamp;

    /// <summary>Where it is in the file, from 1.</summary>
    public int Line { get; set; }

    /// <summary>The fields up to the last that it has.</summary>
    public int Width { get; private set; }

    /// <summary>Whether it is known to be a row of data, rather than perhaps a title above them.</summary>
    public bool IsInTable { get; set; }

    /// <summary>Whether the format knows that the frame arrived, even if it gives no RSSI.</summary>
    public bool IsReception { get; set; }

    /// <summary>Whether it is another gateway's reception of the frame in the record before.</summary>
    public bool RepeatsFrame { get; set; }

    public bool HasDigit => _text.AsSpan(_stamp.End.Value, _length - _stamp.End.Value).ContainsAnyInRange('0', '9');

    /// <summary>Empty for a field that it lacks.</summary>
    public ReadOnlySpan<char> this[int field] => field >= Width ? default : _text.AsSpan(field == Stamp ? _stamp : _cells[field]);

    public void Start(int line, ReadOnlySpan<char> stamp)
    {
        (Line, Width, _length) = (line, 0, 0);
        (IsInTable, IsReception, RepeatsFrame) = (true, false, false);
        _stamp = Append(stamp);
    }

    public void Set(int field, ReadOnlySpan<char> text)
    {
        for (; Width <= field; Width++)
        {
            _cells[Width] = default;
        }

        _cells[field] = Append(text);
    }

    private Range Append(ReadOnlySpan<char> text)
    {
        if (_length + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_length + text.Length));
        }

        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
        return (_length - text.Length).._length;
    }
}
