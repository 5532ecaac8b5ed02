using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>Reads a JSON object from each line, perhaps after a time stamp or an MQTT topic. A garbled line spoils no other.</summary>
internal static partial class JsonLineWalker
{
    /// <summary>The part of a line that looks like a whole object; empty if there is none.</summary>
    public static ReadOnlySpan<char> ObjectIn(ReadOnlySpan<char> line) =>
        line.IndexOf('{') is >= 0 and int start && line[start..].TrimEnd(", \t") is ['{', .., '}'] json
        && json[1..].TrimStart() is ['"', ..]
            ? json
            : default;

    public static void Walk(Stream stream, string path, IJsonVisitor visitor)
    {
        using var lines = new LogLines(stream, path);
        byte[] bytes = new byte[Encoding.UTF8.GetMaxByteCount(2 * LogLimits.LineLength)];
        while (!visitor.IsDone && lines.TryRead(out var line, out var stamp, out var kind))
        {
            var json = ObjectIn(line);
            if (kind == LineKind.Comment || (kind == LineKind.Text && !line.ContainsAny('{', '}')))
            {
                continue;
            }

            if (kind == LineKind.Garbled || json.IsEmpty)
            {
                visitor.Abandon(lines.Number);
                continue;
            }

            var prefix = line[..line.IndexOf('{')];
            int stampLength = Moment.AtStartOf(prefix).Length;
            visitor.StartLine(stamp.IsEmpty ? prefix[..stampLength] : stamp, prefix[stampLength..].Trim());

            // Python writes NaN for a missing number, which JSON does not allow.
            json = json.Contains("NaN", StringComparison.Ordinal) ? TextOrNaN().Replace(json.ToString(), NaNToNull) : json;
            Visit(bytes.AsSpan(0, Encoding.UTF8.GetBytes(json, bytes)), path, lines.Number, visitor);
        }
    }

    /// <summary>Quoted text is matched whole, even if it is cut off, so that a NaN inside it is left alone.</summary>
    [GeneratedRegex("""(?>"(?:[^"\\]|\\.)*"?)|NaN""")]
    private static partial Regex TextOrNaN();

    private static string NaNToNull(Match match) => match.ValueSpan is "NaN" ? "null" : match.Value;

    private static void Visit(ReadOnlySpan<byte> json, string path, int line, IJsonVisitor visitor)
    {
        try
        {
            for (var reader = new Utf8JsonReader(json, JsonDocumentWalker.Options); reader.Read();)
            {
                JsonDocumentWalker.CheckDepth(ref reader, path, line);
                visitor.Take(ref reader, line);
            }
        }
        catch (JsonException)
        {
            visitor.Abandon(line);
        }
    }
}
