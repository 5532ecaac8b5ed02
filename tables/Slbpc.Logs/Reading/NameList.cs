namespace Slbpc.Logs.Reading;

/// <summary>Numbers the senders or the gateways of a log as they are met, and counts their rows.</summary>
internal sealed class NameList(string kind, ColumnRole role, Notes notes)
{
    private const int MostListed = 16;
    private const int LongestName = 200;

    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<string> _names = [];
    private readonly List<int> _rows = [];

    public int Count => _names.Count;

    public string this[int number] => _names[number];

    /// <summary>Counts a row, and returns its name's number.</summary>
    public int Add(ReadOnlySpan<char> name)
    {
        name = name[..Math.Min(name.Length, LongestName)].Trim();
        if (!_numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int number))
        {
            number = Count < LogLimits.Names
                ? Count
                : throw notes.Refusal(
                    $"names more than the limit of {LogLimits.Names} {kind}s. Is it the right column? {Notes.Settle(role)}");
            _names.Add(name.ToString());
            _numbers.Add(_names[number], number);
            _rows.Add(0);
        }

        _rows[number]++;
        return number;
    }

    /// <summary>The number of a name that the user gave, in any case.</summary>
    public int Find(string name) =>
        _numbers.TryGetValue(name, out int exact) ? exact
        : _names.FindIndex(known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and int alike ? alike
        : throw notes.Refusal($"has no {kind} {UserText.Quote(name)}. It has {Listing()}.");

    /// <summary>The names with their rows, the most first.</summary>
    public string Listing()
    {
        var listed = Enumerable.Range(0, Count).OrderByDescending(number => _rows[number]).Take(MostListed)
            .Select(number => $"{UserText.Quote(_names[number], 48)} ({_rows[number]} row{(_rows[number] == 1 ? "" : "s")})");
        return string.Join(", ", listed) + (Count > MostListed ? $" and {Count - MostListed} more" : "");
    }
}
