using System.Runtime.CompilerServices;

namespace Slbpc.Logs.Text;

internal enum LineKind
{
    Text,
    Comment,

    /// <summary>Holds control bytes.</summary>
    Garbled,
}

/// <summary>Steps through a log's lines that are not blank, without what a terminal or a serial monitor added to them.</summary>
/// <remarks>What runs for each row is optimised at once: a log is read before the runtime would get round to it.</remarks>
internal sealed class LogLines(Stream stream, string path) : IDisposable
{
    private const char Escape = '\u001B';
    private const string Padding = " \u00A0\uFEFF\u001A";
    private const string StampLetters = "0123456789:.,-/ T";
    private const string Blank = " \t,;|\"\u00A0\0";

    private readonly StreamReader _reader = TextFile.Decode(stream, path);
    private readonly char[] _buffer = new char[2 * LogLimits.LineLength];
    private int _next;
    private int _filled;
    private bool _isAfterReturn;

    /// <summary>The line last read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The next line, and a serial monitor's time stamp before it. Both are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<char> line, out ReadOnlySpan<char> stamp, out LineKind kind)
    {
        while (TryReadRaw(out var raw))
        {
            bool hasControls = HasControls(raw);
            ReadOnlySpan<char> plain = hasControls ? WithoutColours(raw) : raw;
            line = WithoutTimeStamp(plain.Trim(Padding), out stamp);
            if (!line.TrimStart(Blank).IsEmpty)
            {
                kind = hasControls && HasControls(line) ? LineKind.Garbled : IsComment(line) ? LineKind.Comment : LineKind.Text;
                return true;
            }
        }

        line = stamp = default;
        kind = default;
        return false;
    }

    public void Dispose() => _reader.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasControls(ReadOnlySpan<char> line)
    {
        foreach (char letter in line)
        {
            if (letter is (< ' ' and not '\t') or '\u007F')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>"#17" and "#[17]" are counters, not comments.</summary>
    private static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#', ..] and not ([_, >= '0' and <= '9', ..] or [_, '[', >= '0' and <= '9', ..])
            or ['/', '/', ..] or ['%', ..] or ['`', '`', '`', ..] or ['"', '#', ' ', ..];

    /// <summary>Removes "12:00:01.123 -> ", "12:00:01 > " or "[12:00:01] ".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<char> WithoutTimeStamp(ReadOnlySpan<char> line, out ReadOnlySpan<char> stamp)
    {
        bool isBracketed = line is ['[', ..];
        var rest = isBracketed ? line[1..] : line;
        int end = rest.IndexOf(isBracketed ? ']' : '>');
        bool isStamp = end > 0 && rest[..end].Contains(':') && rest[..end].TrimStart(StampLetters).IsEmpty;
        isStamp = isStamp && !(isBracketed && rest[(end + 1)..] is [',' or ';' or '\t', ..]);
        stamp = isStamp ? rest[..end].Trim(" -") : default;
        return isStamp ? rest[(end + 1)..].TrimStart(Padding) : line;
    }

    /// <summary>Removes a terminal's colour codes, in place.</summary>
    private static Span<char> WithoutColours(Span<char> line)
    {
        int kept = 0;
        for (int at = 0; at < line.Length; at++)
        {
            int digits = line[at..] is [Escape, '[', ..] ? line[(at + 2)..].IndexOfAnyExceptInRange('0', ';') : -1;
            if (digits >= 0 && line[at + 2 + digits] is 'm' or 'K')
            {
                at += 2 + digits;
            }
            else
            {
                line[kept++] = line[at];
            }
        }

        return line[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadRaw(out Span<char> line)
    {
        while (true)
        {
            var unread = _buffer.AsSpan(_next, _filled - _next);
            int end = unread.IndexOfAny('\r', '\n');
            if ((end < 0 ? unread.Length : end) > LogLimits.LineLength)
            {
                throw new InputException(
                    path,
                    Number + 1,
                    $"the line is longer than the limit of {LogLimits.LineLength} characters. Only a JSON document may have longer ones.");
            }

            if (end < 0 && Refill())
            {
                continue;
            }

            if (end < 0)
            {
                line = _buffer.AsSpan(0, _filled);
                _next = _filled;
                Number++;
                return line.Length > 0;
            }

            bool endsLastLine = _isAfterReturn && end == 0 && unread[0] == '\n';
            _isAfterReturn = unread[end] == '\r';
            _next += end + 1;
            if (!endsLastLine)
            {
                line = unread[..end];
                Number++;
                return true;
            }
        }
    }

    /// <summary>Moves what is unread to the front and reads more behind it; false at the end of the file.</summary>
    private bool Refill()
    {
        _filled -= _next;
        Array.Copy(_buffer, _next, _buffer, 0, _filled);
        _next = 0;
        int count = _reader.Read(_buffer.AsSpan(_filled));
        _filled += count;
        return count > 0;
    }
}
