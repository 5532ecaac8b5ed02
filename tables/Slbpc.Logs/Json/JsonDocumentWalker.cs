using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Slbpc.Logs.Json;

/// <summary>Streams a file that is JSON from end to end: one value or several, laid out in any way.</summary>
internal static class JsonDocumentWalker
{
    private const int BufferBytes = 1 << 16;

    public static JsonReaderOptions Options => new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,

        // One more than the limit, so that the limit is met here and can be named.
        MaxDepth = LogLimits.JsonDepth + 1,
    };

    public static void Walk(Stream stream, string path, IJsonVisitor visitor)
    {
        using Stream? transcoded = Transcoded(stream, path);
        byte[] buffer = new byte[BufferBytes];
        var state = new JsonReaderState(Options);
        var (filled, line, isAtStart) = (0, 1, true);
        while (!visitor.IsDone)
        {
            int count = (transcoded ?? stream).ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            var block = buffer.AsSpan(0, filled + count);
            bool isLast = block.Length < buffer.Length;
            block = isAtStart && block.StartsWith(Encoding.UTF8.Preamble) ? block[Encoding.UTF8.Preamble.Length..] : block;
            isAtStart = false;

            // Never told that the file has ended, the reader stops short of a record that was cut off, rather than failing.
            var reader = new Utf8JsonReader(block, isFinalBlock: false, state);
            bool isInValue = Visit(ref reader, block, path, visitor, ref line);
            if (isLast)
            {
                if (isInValue)
                {
                    visitor.Abandon(line);
                }

                return;
            }

            state = reader.CurrentState;
            filled = block.Length - (int)reader.BytesConsumed;
            block[^filled..].CopyTo(buffer);
            if (2 * filled > buffer.Length)
            {
                Array.Resize(ref buffer, filled <= LogLimits.JsonTokenBytes ? 2 * buffer.Length : throw TooLongAValue(path, line));
            }
        }
    }

    public static void CheckDepth(ref Utf8JsonReader reader, string path, int line)
    {
        if (reader.CurrentDepth >= LogLimits.JsonDepth && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            throw new InputException(path, line, $"the JSON is nested deeper than the limit of {LogLimits.JsonDepth} levels. Is it a log?");
        }
    }

    /// <summary>Hands over a block's whole tokens, and says whether they end inside a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Visit(ref Utf8JsonReader reader, ReadOnlySpan<byte> block, string path, IJsonVisitor visitor, ref int line)
    {
        int counted = 0;
        while (!visitor.IsDone && reader.Read())
        {
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                line += block[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
            }

            CheckDepth(ref reader, path, line);
            visitor.Take(ref reader, line);
        }

        line += block[counted..(int)reader.BytesConsumed].Count((byte)'\n');
        return reader.CurrentDepth > 0 || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
    }

    /// <summary>The stream as UTF-8; null if it is that already. Either way it is at its start.</summary>
    private static Stream? Transcoded(Stream stream, string path)
    {
        using var text = TextFile.Decode(stream, path);
        text.Peek();
        stream.Position = 0;
        return text.CurrentEncoding is UTF8Encoding
            ? null
            : Encoding.CreateTranscodingStream(stream, text.CurrentEncoding, Encoding.UTF8, leaveOpen: true);
    }

    private static InputException TooLongAValue(string path, int line) =>
        new(path, line, $"a JSON value is longer than the limit of {LogLimits.JsonTokenBytes >> 20} MB. Is it a log?");
}
