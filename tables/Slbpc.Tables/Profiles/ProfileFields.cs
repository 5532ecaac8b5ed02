using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>One reading of a profile: hands out checked values, and remembers which keys were asked for.</summary>
internal sealed class ProfileFields(ProfileDocument document)
{
    private readonly HashSet<string> _used = [];

    public List<string> Warnings { get; } = [];

    public bool Has(string key) => document.Values.ContainsKey(key);

    public bool IsList(string key) => Peek(key) is List<ProfileValue>;

    public bool IsText(string key) => Peek(key) is string;

    /// <summary>Whether a table is there; anything else under its key is refused.</summary>
    public bool HasTable(string key, string example)
    {
        var value = Take(key);
        return value?.Content is null ? value is not null : throw Wrong(key, value, $"a table, such as {example}");
    }

    public double? Number(string key, Bounds bounds) => Take(key) is { } value ? NumberIn(value, key, bounds) : null;

    public int? Whole(string key, int least, int most) => (int?)Number(key, Bounds.Whole(least, most));

    public bool? Flag(string key) =>
        Take(key) is { } value ? value.Content as bool? ?? throw Wrong(key, value, "true or false") : null;

    public string? Text(string key) =>
        Take(key) is { } value ? value.Content as string ?? throw Wrong(key, value, "text in quotes") : null;

    /// <summary>A list of texts, or one that stands alone.</summary>
    public string[]? Texts(string key)
    {
        if (!IsList(key) || Take(key) is not { } value)
        {
            return Text(key) is { } only ? [only] : null;
        }

        var items = ItemsIn(value, key, int.MaxValue, "text in quotes, or a list of such");
        return [.. items.Select((item, at) => item.Content as string ?? throw Wrong($"{key}[{at}]", item, "text in quotes"))];
    }

    /// <summary>One of some lower-case words, in any case.</summary>
    public string? Choice(string key, params string[] words)
    {
        string? word = Text(key)?.Trim().ToLowerInvariant();
        if (word is null || Array.IndexOf(words, word) >= 0)
        {
            return word;
        }

        string choices = string.Join("\", \"", words);
        string nearest = ProfileKeys.Closest(word, words);
        throw Error(key, $"is {UserText.Quote(word)}, but must be one of \"{choices}\". Did you mean \"{nearest}\"?");
    }

    public double[]? Numbers(string key, Bounds bounds, int longest) =>
        Take(key) is { } value ? NumbersIn(value, key, bounds, longest) : null;

    /// <summary>A list of numbers, or one that stands alone.</summary>
    public double[]? OneOrMore(string key, Bounds bounds, int longest) =>
        IsList(key) ? Numbers(key, bounds, longest) : Number(key, bounds) is { } only ? [only] : null;

    /// <summary>A matrix of chances with a row for each state.</summary>
    public double[][]? Rows(string key, int longestRow)
    {
        if (Take(key) is not { } value)
        {
            return null;
        }

        var items = ItemsIn(value, key, Limits.States, "a list of rows, such as [[0.9, 0.1], [0.2, 0.8]]");
        double[][] rows = new double[items.Count][];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = NumbersIn(items[row], $"{key}[{row}]", Bounds.Chance, longestRow);
        }

        return rows;
    }

    public void RequireRising(string key, float[] levels)
    {
        for (int level = 1; level < levels.Length; level++)
        {
            if (levels[level] <= levels[level - 1])
            {
                string order = Invariant($"is {levels[level]}, after {levels[level - 1]}.");
                throw Error(key, level, $"{order} List the levels from lowest to highest, each once.");
            }
        }
    }

    public InputException Error(string key, string problem) => new(document.Path, LineOf(key), $"{key} {problem}");

    public InputException Error(string key, int item, string problem) =>
        new(document.Path, Peek(key) is List<ProfileValue> items ? items[item].Line : LineOf(key), $"{key}[{item}] {problem}");

    public InputException Missing(string key, string example)
    {
        int dot = key.LastIndexOf('.');
        return Error(key, $"is missing. Under [{key[..dot]}], add {key[(dot + 1)..]} = {example}.");
    }

    public void Warn(string key, string problem) => Warnings.Add(Error(key, problem).Message);

    /// <summary>Refuses a key that nothing asked for, since the user expects it to have an effect.</summary>
    public void RefuseUnused(string section, string kind)
    {
        foreach (string key in document.Values.Keys)
        {
            if (key.StartsWith(section + ".", StringComparison.Ordinal) && !_used.Contains(key))
            {
                throw Error(key, $"does not apply to {kind}. Remove it.");
            }
        }
    }

    private static string Describe(object? content) => content switch
    {
        null => "a table",
        double.NaN => "nan",
        double number => double.IsInfinity(number) ? "infinite" : Invariant($"{number}"),
        bool flag => flag ? "true" : "false",
        string text => "the text " + UserText.Quote(text),
        List<ProfileValue> { Count: 0 } => "empty",
        _ => "a list",
    };

    private object? Peek(string key) => document.Values.GetValueOrDefault(key)?.Content;

    private ProfileValue? Take(string key)
    {
        _used.Add(key);
        return document.Values.GetValueOrDefault(key);
    }

    /// <summary>The key's line, or that of the table which lacks it.</summary>
    private int LineOf(string key) =>
        document.Values.TryGetValue(key, out var value) ? value.Line : key.Contains('.') ? LineOf(key[..key.LastIndexOf('.')]) : 0;

    private InputException Wrong(string name, ProfileValue value, string expected) =>
        new(document.Path, value.Line, $"{name} is {Describe(value.Content)}, but must be {expected}.");

    private double NumberIn(ProfileValue value, string name, Bounds bounds) =>
        value.Content is double number && bounds.Contains(number)
            ? number + 0.0 // Makes -0 plain 0.
            : throw Wrong(name, value, bounds + (value.Content is string ? ", without quotes" : ""));

    private double[] NumbersIn(ProfileValue value, string name, Bounds bounds, int longest)
    {
        var items = ItemsIn(value, name, longest, "a list of numbers in [ ]");
        double[] numbers = new double[items.Count];
        for (int at = 0; at < numbers.Length; at++)
        {
            numbers[at] = NumberIn(items[at], $"{name}[{at}]", bounds);
        }

        return numbers;
    }

    private List<ProfileValue> ItemsIn(ProfileValue value, string name, int longest, string expected)
    {
        var items = value.Content is List<ProfileValue> { Count: > 0 } list ? list : throw Wrong(name, value, expected);
        return items.Count <= longest
            ? items
            : throw new InputException(
                document.Path, value.Line, $"{name} has {items.Count} entries, and the limit is {longest}. Shorten it.");
    }
}
