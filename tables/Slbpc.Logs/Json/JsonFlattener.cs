using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>Follows the tokens of a file, and hands each record's values to an event under their paths.</summary>
internal sealed class JsonFlattener(JsonShape shape, JsonFields fields, JsonEvent current) : IJsonVisitor
{
    private const int LongestValue = 400;

    private readonly Level[] _levels = new Level[LogLimits.JsonDepth + 1];
    private readonly char[] _text = new char[LongestValue];

    /// <summary>What the objects around the records have said of the sender so far, with the depth at which they said it.</summary>
    private readonly List<(int Depth, JsonKey Key, string Value)> _context = [];

    private JsonKey? _key;
    private string _stamp = "";
    private string _origin = "";
    private bool _isInRecord;

    public bool IsDone => false;

    public void StartLine(ReadOnlySpan<char> stamp, ReadOnlySpan<char> prefix)
    {
        _stamp = stamp.ToString();
        _origin = prefix.SequenceEqual(_origin) ? _origin : prefix.ToString();
    }

    public void Abandon(int line)
    {
        (_key, _isInRecord) = (null, false);
        _context.Clear();
        current.Abandon(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ref Utf8JsonReader reader, int line)
    {
        int depth = reader.CurrentDepth;
        if (!_isInRecord)
        {
            TakeOutside(ref reader, depth, line);
            return;
        }

        Level around = _levels[Math.Max(depth - 1, 0)];
        JsonKey key = _key ?? around.Path;
        bool isItem = _key is null;
        _key = null;
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                _key = key.Child(reader.ValueSpan);
                current.Notice(_key);
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                bool startsItem = isItem && reader.TokenType == JsonTokenType.StartObject;
                _levels[depth] = new Level(key, startsItem ? current.StartItem(key) : around.Item);
                break;
            case JsonTokenType.EndObject when depth == shape.RecordDepth:
                _isInRecord = false;
                current.End();
                break;
            case not (JsonTokenType.EndObject or JsonTokenType.EndArray):
                current.Add(key, around.Item, TextOf(ref reader));
                break;
        }
    }

    private void TakeOutside(ref Utf8JsonReader reader, int depth, int line)
    {
        JsonKey? key = _key;
        _key = null;
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName when depth <= shape.RecordDepth:
                _key = fields.Outside.Child(reader.ValueSpan);
                break;
            case JsonTokenType.StartObject when depth == shape.RecordDepth:
                StartRecord(depth, line);
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                _levels[depth] = new Level(key ?? fields.Outside, 0);
                break;
            case JsonTokenType.EndObject:
                _context.RemoveAll(said => said.Depth > depth);
                break;
            case JsonTokenType.String or JsonTokenType.Number when key is { Field.Meaning: Meaning.Sender }:
                _context.RemoveAll(said => said.Key == key);
                _context.Add((depth, key, TextOf(ref reader).ToString()));
                break;
        }
    }

    private void StartRecord(int depth, int line)
    {
        current.Start(line, _stamp);
        foreach (var (_, key, value) in _context)
        {
            current.Add(key, 0, value);
        }

        // The outermost key is the likeliest to name the sender, as in {"ash": {"packets": [...]}}.
        string origin = _origin;
        for (int outer = 0; outer < depth && origin.Length == 0; outer++)
        {
            origin = _levels[outer].Path.Name;
        }

        current.Add(fields.Origin, 0, origin);
        _levels[depth] = new Level(fields.Root, 0);
        _isInRecord = true;
    }

    private ReadOnlySpan<char> TextOf(ref Utf8JsonReader reader)
    {
        var bytes = reader.ValueSpan;
        if (reader.ValueIsEscaped && bytes.Length <= LongestValue)
        {
            try
            {
                return _text.AsSpan(0, reader.CopyString(_text));
            }
            catch (InvalidOperationException)
            {
                // Half of a surrogate pair: the text is kept as it was written.
            }
        }

        // An empty value is there, unlike a key that was left out.
        return bytes.IsEmpty ? "null" : _text.AsSpan(0, Encoding.UTF8.GetChars(bytes[..Math.Min(bytes.Length, LongestValue)], _text));
    }

    /// <summary>An open object or array.</summary>
    /// <param name="Item">The item of a list that it is in, from 1; 0 if it belongs to the record as a whole.</param>
    private readonly record struct Level(JsonKey Path, int Item);
}
