using System.Runtime.CompilerServices;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>Splits at a separator, or at runs of blanks.</summary>
/// <remarks>Each line stands alone, so a stray quote in a garbled row cannot swallow the rows after it.</remarks>
internal sealed class DelimitedSplitter(char separator)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = '\0';

    /// <summary>Whether a short row may be one with empty cells, rather than one that was cut off.</summary>
    public bool DropsEmptyCells => separator is Blanks or ' ';

    public string[] Split(string line)
    {
        Span<Range> cells = stackalloc Range[Math.Min(line.Length + 1, LogLimits.Columns)];
        string[] texts = new string[Split(line, cells)];
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = line[cells[column]];
        }

        return texts;
    }

    /// <summary>Fills in as many cells as fit, without their quotes and padding, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Split(ReadOnlySpan<char> line, Span<Range> cells)
    {
        int count = 0;
        for (int at = 0; at <= line.Length && count < cells.Length; at++)
        {
            while (at < line.Length && line[at] != separator && char.IsWhiteSpace(line[at]))
            {
                at++;
            }

            if (at == line.Length && separator == Blanks)
            {
                break;
            }

            int quoted = at < line.Length && line[at] == '"' ? ClosingQuote(line, at) : -1;
            int end = EndOfCell(line, Math.Max(at, quoted));
            var cell = quoted < 0 ? Trimmed(line, at, end) : Trimmed(line, at + 1, quoted);

            // In "-97 dBm" and "RSSI (dBm)" the unit is not a column.
            if (!(DropsEmptyCells && count > 0 && Cell.IsUnit(line[cell].Trim("()[]"))))
            {
                cells[count++] = cell;
            }

            at = end;
        }

        return count;
    }

    private static int ClosingQuote(ReadOnlySpan<char> line, int opening)
    {
        for (int at = opening + 1; at < line.Length; at++)
        {
            if (line[at] == '"' && (++at == line.Length || line[at] != '"'))
            {
                return at - 1;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Range Trimmed(ReadOnlySpan<char> line, int start, int end)
    {
        while (start < end && char.IsWhiteSpace(line[end - 1]))
        {
            end--;
        }

        while (start < end && char.IsWhiteSpace(line[start]))
        {
            start++;
        }

        return start..end;
    }

    private int EndOfCell(ReadOnlySpan<char> line, int from)
    {
        int length = separator == Blanks ? line[from..].IndexOfAny(' ', '\t') : line[from..].IndexOf(separator);
        return length < 0 ? line.Length : from + length;
    }
}
