using System.Text;
using Tomlyn;
using Tomlyn.Parsing;

namespace Slbpc.Tables.Profiles;

/// <summary>A TOML value and its line: a double, a string, a bool, a list of these, or null for a table.</summary>
internal sealed record ProfileValue(int Line, object? Content);

/// <summary>A profile's values by dotted key, such as "channel.success.form". Every key in it is a known one.</summary>
internal sealed class ProfileDocument
{
    private readonly Dictionary<string, ProfileValue> _values;

    private ProfileDocument(string path, Dictionary<string, ProfileValue> values)
    {
        Path = path;
        _values = values;
    }

    public string Path { get; }

    public IReadOnlyDictionary<string, ProfileValue> Values => _values;

    public static ProfileDocument Parse(string text, string path)
    {
        if (text.Length > Limits.ProfileBytes)
        {
            throw TextFile.TooLarge(path, Limits.ProfileBytes);
        }

        text = text.TrimStart('\uFEFF').TrimEnd('\u001A', '\0').Replace("\r\n", "\n").Replace('\r', '\n');

        // The parser refuses the mark of an undecodable byte, which does no harm in a comment.
        text = text.Replace('\uFFFD', '?');
        var document = new ProfileDocument(path, []);
        TomlParser? parser = null;
        try
        {
            // The event parser starts much sooner than the serializer or the syntax tree.
            parser = TomlParser.Create(text);
            while (parser.MoveNext())
            {
                if (parser.Current.Kind == TomlParseEventKind.StartTable)
                {
                    document.ReadTable(parser, "");
                }
            }
        }
        catch (TomlException error)
        {
            throw SyntaxError(error.Line ?? 1, error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message, text, path);
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this while wording its own error, when the text ends inside an escape.
            throw SyntaxError(parser?.Current.Line ?? 1, "it ends in the middle of an escape", text, path);
        }

        return document;
    }

    public ProfileDocument With(string key, object value)
    {
        if (ProfileKeys.Objection(key) is { } objection)
        {
            throw new InputException(Path, objection);
        }

        var values = new Dictionary<string, ProfileValue>(_values) { [key] = new(0, value) };
        for (int dot = key.IndexOf('.'); dot > 0; dot = key.IndexOf('.', dot + 1))
        {
            values.TryAdd(key[..dot], new(0, null));
        }

        return new ProfileDocument(Path, values);
    }

    private static InputException SyntaxError(int line, string reason, string text, string path)
    {
        string[] lines = text.Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        string source = lines[line - 1];
        string fix = source.Contains('\\') ? "Write paths with / or in single quotes."
            : !Ascii.IsValid(source) ? "Retype any curly quotes, long dashes or special spaces as plain ones."
            : "Write key = value, with text in quotes, a point for decimals and lists in [ ].";
        string cause = UserText.Printable(reason, 160).TrimEnd('.');
        return new InputException(path, line, $"{UserText.Quote(source.Trim())} is not valid TOML: {cause}. {fix}");
    }

    private void ReadTable(TomlParser parser, string prefix)
    {
        while (parser.MoveNext() && parser.Current.Kind == TomlParseEventKind.PropertyName)
        {
            string key = prefix + parser.GetPropertyName();
            int line = parser.Current.Line;
            if (ProfileKeys.Objection(key) is { } objection)
            {
                throw new InputException(Path, line, objection);
            }

            parser.MoveNext();
            bool isTable = parser.Current.Kind == TomlParseEventKind.StartTable;
            var value = new ProfileValue(line, isTable ? null : ReadContent(parser, key, line, 1));

            // Dotted keys enter the same table once each.
            if (!_values.TryAdd(key, value) && !(isTable && _values[key].Content is null))
            {
                throw new InputException(Path, line, $"{key} is set twice, here and on line {_values[key].Line}. Remove one.");
            }

            if (isTable)
            {
                ReadTable(parser, key + ".");
            }
        }
    }

    private object ReadContent(TomlParser parser, string key, int line, int depth) => parser.Current.Kind switch
    {
        TomlParseEventKind.Integer => (double)parser.Current.GetInt64(),
        TomlParseEventKind.Float => parser.Current.GetDouble(),
        TomlParseEventKind.Boolean => parser.Current.GetBoolean(),
        TomlParseEventKind.String => parser.GetString(),
        TomlParseEventKind.StartArray => ReadList(parser, key, line, depth),
        TomlParseEventKind.DateTime =>
            throw new InputException(Path, line, $"{key} is a date or a time. Write a number, or text in quotes."),
        _ => throw new InputException(Path, line, $"{key} is a list of tables. A section takes single brackets, and a list holds numbers."),
    };

    private List<ProfileValue> ReadList(TomlParser parser, string key, int line, int depth)
    {
        if (depth > Limits.ProfileNesting)
        {
            const string Fix = "A matrix needs two levels: [[...], [...]].";
            throw new InputException(Path, line, $"{key} nests lists more than {Limits.ProfileNesting} deep. {Fix}");
        }

        var items = new List<ProfileValue>();
        while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.EndArray)
        {
            int itemLine = Math.Max(line, parser.Current.Line);
            items.Add(new ProfileValue(itemLine, ReadContent(parser, key, itemLine, depth + 1)));
        }

        return items;
    }
}
