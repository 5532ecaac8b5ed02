using System.Text.Json;

namespace Slbpc.Logs.Json;

/// <summary>Tells whether a file is JSON, and in which of its two forms.</summary>
internal static class JsonFinder
{
    /// <summary>The file as one stream of JSON. If it begins as one but is not valid, there is a fault instead; else neither.</summary>
    public static (JsonSource? Source, InputException? Fault) AsDocument(Stream stream, Notes notes)
    {
        var start = Start(stream, notes.Path);
        bool opensJson = start is ['{' or '[', ..] && start.TrimStart("[ \t\r\n") is var inner
            && (inner is ['{', ..] ? inner[1..].TrimStart() is ['"', ..] : inner.IsEmpty && start.Length > LogLimits.JsonDepth);
        int lineEnd = start.IndexOfAny('\r', '\n');
        bool hasObjectOnEachLine = start is ['{', ..] && lineEnd > 0 && IsWhole(start[..lineEnd]) && start[lineEnd..].Contains('{');
        if (!opensJson || hasObjectOnEachLine)
        {
            return default;
        }

        void Walk(IJsonVisitor visitor) => JsonDocumentWalker.Walk(stream, notes.Path, visitor);
        try
        {
            return (new JsonSource(Walk, JsonShape.Of(Walk, notes.Path), notes.Path), null);
        }
        catch (JsonException error)
        {
            return (null, JsonSource.Invalid(notes.Path, error));
        }
    }

    /// <summary>The file as an object on each line; null if it is not.</summary>
    public static JsonSource? AsLines(Stream stream, string path, string[] lines)
    {
        static bool NamesRssi(ReadOnlySpan<char> text) => text.Contains("rssi", StringComparison.OrdinalIgnoreCase);
        int readingsInObjects = lines.Count(line => NamesRssi(JsonLineWalker.ObjectIn(line)) && IsWhole(JsonLineWalker.ObjectIn(line)));
        bool isJson = 2 * readingsInObjects > lines.Count(line => NamesRssi(line))
            || 2 * lines.Count(line => line[0] == '{' && IsWhole(line)) > lines.Length;
        void Walk(IJsonVisitor visitor) => JsonLineWalker.Walk(stream, path, visitor);
        return isJson ? new JsonSource(Walk, JsonShape.Of(Walk, path), path) : null;
    }

    /// <summary>Whether a line is an object that closes all that it opens.</summary>
    private static bool IsWhole(ReadOnlySpan<char> line) =>
        JsonLineWalker.ObjectIn(line) is { IsEmpty: false } json && json.Count('{') == json.Count('}');

    private static ReadOnlySpan<char> Start(Stream stream, string path)
    {
        using var text = TextFile.Decode(stream, path);
        char[] start = new char[LogLimits.LineLength];
        return start.AsSpan(0, text.ReadBlock(start)).TrimStart();
    }
}
