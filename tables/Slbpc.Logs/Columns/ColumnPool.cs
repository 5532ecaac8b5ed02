using System.Globalization;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>A log's columns while roles are given out: those still free, those that the user chose, and those taken.</summary>
internal sealed class ColumnPool
{
    private const int MostPieces = 8;
    private const int MostMessages = 8;

    private readonly LogColumn[] _all;
    private readonly Dictionary<ColumnRole, LogColumn?> _chosen = [];
    private readonly List<UsedColumn> _used = [];

    public ColumnPool(IRecordSource source, Notes notes, LogOptions options)
    {
        (Source, Notes, Options) = (source, notes, options);
        Sample = RecordSample.Of(source, notes.Path);
        _all = [.. source.Fields.Select((field, index) => new LogColumn(index, field, source.IsNumbered, Sample.CellsOf(index)))];
        Stamp = new LogColumn(Record.Stamp, new Field("", Meaning.Time, 0), isNumbered: false, Sample.CellsOf(Record.Stamp));
        Free = [.. _all];
        foreach (var (role, choice) in options.Columns.OrderBy(pair => pair.Key))
        {
            _chosen[role] = choice.IsNone && role != ColumnRole.Rssi ? null : Find(choice, role);
        }
    }

    public IRecordSource Source { get; }

    public Notes Notes { get; }

    public LogOptions Options { get; }

    public RecordSample Sample { get; }

    public LogColumn Stamp { get; }

    public List<LogColumn> Free { get; }

    public IReadOnlyList<UsedColumn> Used => [.. _used.OrderBy(used => used.Role)];

    public static string Listed(IEnumerable<LogColumn> columns) => string.Join(" and ", columns.Take(6));

    public bool IsChosen(ColumnRole role) => _chosen.ContainsKey(role);

    public LogColumn? Chosen(ColumnRole role) => _chosen.GetValueOrDefault(role);

    /// <summary>The free columns of a meaning that have values, and of those the best ranked.</summary>
    public List<LogColumn> Named(Meaning meaning, Func<LogColumn, bool>? fits = null)
    {
        var named = Free.FindAll(column => column.Meaning == meaning && column.Filled > 0 && fits?.Invoke(column) != false);
        int best = named.Count > 0 ? named.Min(column => column.Rank) : 0;
        return named.FindAll(column => column.Rank == best);
    }

    /// <summary>The first word and the numbers of each free column that holds a message.</summary>
    public List<LogColumn> Pieces()
    {
        static bool IsMessage(LogColumn column) =>
            CounterFinder.MayHoldCounter(column)
            && (!column.IsNumeric || (column.Meaning == Meaning.Payload && column.Mostly(cell => cell.Contains(','))))
            && column.Mostly(cell => cell.AsSpan().ContainsAnyInRange('0', '9') && !Moment.Of(cell).Exists);

        return
        [
            .. Free.Where(IsMessage).Take(MostMessages).SelectMany(message =>
                Enumerable.Range(0, MostPieces + 1).Select(message.PieceOf).Where(piece => 2 * piece.Filled > message.Filled)),
        ];
    }

    /// <summary>Gives a role to the user's column, or else to the one that is found.</summary>
    public LogColumn? Assign(ColumnRole role, Func<LogColumn?> find)
    {
        LogColumn? column = IsChosen(role) ? Chosen(role) : find();
        if (column is not null)
        {
            Free.Remove(column);
            if (!_used.Exists(used => used.Role == role))
            {
                _used.Add(new UsedColumn(role, column.ToString(), Guess: null));
            }
        }

        return column;
    }

    /// <summary>Says that a column's role rests on its values alone.</summary>
    public LogColumn Guess(LogColumn column, ColumnRole role, string meaning)
    {
        Notes.Warn($"it is a guess that {column} is {meaning}. {Notes.Settle(role)}");
        bool canBeNamed = column.Name.Length > 0 ? _all.Count(other => other.Name == column.Name) == 1 : Source.IsNumbered;
        _used.Add(new UsedColumn(role, column.ToString(), canBeNamed ? column.Choice : null));
        return column;
    }

    /// <summary>The only column, or the first of several that agree in every row.</summary>
    public LogColumn? Single(IReadOnlyList<LogColumn> columns, string doubt, ColumnRole role) =>
        columns.Count == 0 ? null
        : columns.All(column => column.Cells.SequenceEqual(columns[0].Cells)) ? columns[0]
        : throw Notes.Refusal($"{Listed(columns)} {doubt}. {Notes.Settle(role)}");

    public string Listing() => Array.Exists(_all, column => column.Name.Length > 0)
        ? $"Its columns are {string.Join(", ", _all.Take(20).Select(column => UserText.Quote(column.Name, 40)))}."
        : $"It has no header, and {_all.Length} column{(_all.Length == 1 ? "" : "s")} numbered from 1.";

    /// <summary>Whether a name is the end of a longer one: "rssi" of "rxInfo.rssi", or "power" of "TX power".</summary>
    private static bool IsEndOf(string whole, string name) =>
        whole.EndsWith(name, StringComparison.OrdinalIgnoreCase) && whole[..^name.Length] is [.., '.' or ' '];

    private LogColumn Find(ColumnChoice choice, ColumnRole role)
    {
        string name = choice.Name ?? choice.Number.ToString(CultureInfo.InvariantCulture);
        int mark = name.LastIndexOf('#');
        if (mark > 0 && !Array.Exists(_all, column => column.Name == name)
            && byte.TryParse(name.AsSpan(mark + 1), CultureInfo.InvariantCulture, out byte piece)
            && Whole(name[..mark], role, wantsMessage: true) is { } message)
        {
            return message.PieceOf(piece);
        }

        LogColumn column = (choice.Name is null ? _all.ElementAtOrDefault(choice.Number - 1) : Whole(name, role))
            ?? throw Notes.Refusal(
                $"has no column {(choice.Name is null ? name : UserText.Quote(name))}. {Listing()} {Notes.Settle(role)}");
        return Free.Remove(column) ? column : throw Notes.Refusal($"{column} is chosen for two things. {Notes.Settle(role)}");
    }

    private LogColumn? Whole(string name, ColumnRole role, bool wantsMessage = false)
    {
        var matches = Array.FindAll(_all, column => column.Name.Length > 0 && column.Name == name);
        if (matches.Length == 0 && int.TryParse(name, CultureInfo.InvariantCulture, out int number))
        {
            return _all.ElementAtOrDefault(number - 1);
        }

        matches = matches.Length > 0 ? matches : Array.FindAll(_all, column => Heading.AreAlike(column.Name, name));
        matches = matches.Length > 0 || Source is { HasHeadings: true, IsNumbered: true }
            ? matches
            : Array.FindAll(_all, column => IsEndOf(column.Name, name));

        // In labelled text a word may stand before both a number and a message, and in JSON a payload may use a server's keys again.
        var likeliest = matches.GroupBy(match => (match.IsNumeric == wantsMessage, match.Rank)).MinBy(group => group.Key);
        return Single([.. likeliest ?? Enumerable.Empty<LogColumn>()], "are both called that", role);
    }
}
