using System.Globalization;
using System.Text;

namespace Slbpc.Cli.Init;

/// <summary>A profile being written: the user's values, and what was assumed where they gave none.</summary>
internal sealed class ProfileDraft(Dictionary<string, object> given)
{
    private const int CommentColumn = 28;

    private readonly Dictionary<string, object> _values = new(given);
    private readonly Dictionary<string, string> _assumed = [];
    private readonly HashSet<string> _written = [];
    private readonly List<string> _warnings = [];
    private readonly StringBuilder _text = new();

    /// <summary>Each assumed key with its value and the reason, in the order they were assumed.</summary>
    public IEnumerable<(string Key, string Value, string Reason)> Assumptions =>
        _assumed.Select(pair => (pair.Key, Toml(_values[pair.Key]), pair.Value));

    /// <summary>The user's keys that the last text had no place for.</summary>
    public IEnumerable<string> Unused => given.Keys.Where(key => !_written.Contains(key));

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Whether the user says anything of a real radio or its device.</summary>
    public bool NamesRadio => given.Keys.Any(key => key.Split('.')[0] is "radio" or "node" || key == Keys.Feedback);

    public object? this[string key] => _values.GetValueOrDefault(key);

    public bool IsGiven(string key) => given.ContainsKey(key);

    public double? Number(string key) => this[key] as double?;

    /// <summary>A choice among words, as a profile's reader sees it.</summary>
    public string? Word(string key) => (this[key] as string)?.Trim().ToLowerInvariant();

    public void Set(string key, object value) => _values[key] = value;

    /// <summary>Sets a key that has no value yet, to one so usual that it is not worth a word.</summary>
    public void Default(string key, object value) => _values.TryAdd(key, value);

    public void Warn(string warning) => _warnings.Add(warning);

    /// <summary>Sets a key unless the user has.</summary>
    public void Assume(string key, object value, string reason)
    {
        if (!IsGiven(key))
        {
            _values[key] = value;
            _assumed[key] = reason;
        }
    }

    /// <summary>Adds a line of our own.</summary>
    public ProfileDraft Line(string line)
    {
        _text.Append(line).Append('\n');
        return this;
    }

    public ProfileDraft Comment(string comment) => Line("# " + UserText.Printable(comment, 1000));

    public ProfileDraft Section(string name) => Line($"\n[{name}]");

    /// <summary>Adds a key that has a value. One that has none is a comment if it has an example, and otherwise left out.</summary>
    public ProfileDraft Key(string key, string meaning, object? example = null)
    {
        string name = key[(key.IndexOf('.') + 1)..];
        _written.Add(key);
        string comment = _assumed.TryGetValue(key, out string? reason) ? $"ASSUMED: {reason}" : meaning;
        return (this[key] ?? example) is { } value ? Setting($"{(this[key] is null ? "# " : "")}{name} = {Toml(value)}", comment) : this;
    }

    public ProfileDraft Setting(string setting, string meaning) => Line($"{setting.PadRight(CommentColumn - 1)} # {meaning}");

    /// <summary>The lines so far. The next line starts a new text, with the values as they then are.</summary>
    public string TakeText()
    {
        string text = _text.ToString();
        _text.Clear();
        return text;
    }

    private static string Toml(object value) => value switch
    {
        ColumnChoice column => Toml(column.Name ?? (object)column.Number),
        string text => $"\"{string.Concat(text.Select(Escaped))}\"",
        Array { Length: 1 } list => Toml(list.GetValue(0)!),
        Array list => $"[{string.Join(", ", list.Cast<object>().Select(Toml))}]",
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
}
