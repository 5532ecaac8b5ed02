using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Slbpc.Logs.Text;

/// <summary>What the text of one trimmed cell means, in any locale.</summary>
internal static class Cell
{
    private const int ExactDigits = 15;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create(" \t,;:|#=>])}'\"");
    private static readonly SearchValues<char> NumberLetters = SearchValues.Create("0123456789.");
    private static readonly string[] Yes = ["yes", "y", "true", "t"];
    private static readonly string[] No = ["no", "n", "false", "f"];
    private static readonly string[] Arrived = ["ack", "acked", "ok", "success", "received", "delivered", "pass", "rx"];

    private static readonly string[] Lost =
        ["nack", "nak", "noack", "no ack", "no_ack", "no-ack", "lost", "loss", "timeout", "fail", "failed", "miss", "missed", "dropped"];

    private static readonly string[] Absent = ["-", "--", "---", "?", "na", "n/a", "#n/a", "nan", "null", "none", "nil"];

    /// <summary>A number with a decimal point or comma, and perhaps "dB", "dBm" or a comment after it; NaN for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Number(ReadOnlySpan<char> cell)
    {
        bool isNegative = cell is ['-' or '\u2212' or '\u2013', ..];
        int at = isNegative || cell is ['+', ..] ? 1 : 0;
        double digits = 0;
        double scale = 0;
        int count = 0;
        for (; at < cell.Length; at++)
        {
            if (cell[at] is >= '0' and <= '9')
            {
                // Further decimals are beyond a double, and would only overflow the scale.
                if (++count <= ExactDigits || scale == 0)
                {
                    digits = (digits * 10) + (cell[at] - '0');
                    scale *= 10;
                }
            }
            else if (scale == 0 && (cell[at] == '.' || (cell[at] == ',' && count > 0 && at + 1 < cell.Length)))
            {
                scale = 1;
            }
            else
            {
                break;
            }
        }

        double value = count == 0 ? double.NaN : (isNegative ? 0 - digits : digits) / Math.Max(scale, 1);
        return at == cell.Length || count == 0 ? value : WithSuffix(value, cell[at..]);
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) => !double.IsNaN(Number(cell));

    /// <summary>A whole number in hex, without its "0x"; NaN for anything else.</summary>
    public static double Hex(ReadOnlySpan<char> cell) =>
        uint.TryParse(cell, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint hex) ? hex : double.NaN;

    /// <summary>A whole number, perhaps in hex or after a word ("hello 17"); NaN for anything else.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="hasGroups">Whether "1,024" and "1.024" are 1024.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Counter(ReadOnlySpan<char> cell, bool hasGroups)
    {
        double value = Number(cell is [.. var number, ':'] ? number : cell);
        if (hasGroups && cell.Length > 4 && cell[^4] is ',' or '.' or ' ' or '\'' or '\u00A0' or '\u202F')
        {
            double grouped = Number(cell.ToString().Replace(cell[^4].ToString(), ""));
            value = double.IsNaN(grouped) ? value : grouped;
        }

        if (double.IsNaN(value) && cell is ['0', 'x' or 'X', ..])
        {
            value = Hex(cell[2..]);
        }
        else if (double.IsNaN(value) && cell.IndexOfAnyInRange('0', '9') is > 0 and int first
            && cell[first - 1] is ' ' or '#' or ':' or '=' or '_')
        {
            value = Number(cell[first..]);
        }

        return value == Math.Floor(value) && Math.Abs(value) < 1e15 ? value : double.NaN;
    }

    /// <summary>True for 1, yes or ACK; false for 0, no or NACK; null for anything else.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="yesIsLoss">Whether the column asks if the packet was lost, which turns 1 and yes round, but not ACK.</param>
    public static bool? Outcome(ReadOnlySpan<char> cell, bool yesIsLoss = false) => Number(cell) switch
    {
        1 => !yesIsLoss,
        0 => yesIsLoss,
        not double.NaN => null,
        _ when IsAmong(cell, Arrived) => true,
        _ when IsAmong(cell, Yes) => !yesIsLoss,
        _ when IsAmong(cell, No) => yesIsLoss,
        _ when IsAmong(cell, Lost) => false,
        _ => null,
    };

    /// <summary>Whether a cell stands where there was no reading: empty, "n/a", "timeout", or a number that loggers use for that.</summary>
    public static bool IsAbsent(ReadOnlySpan<char> cell) => Number(cell) switch
    {
        0 or -200 or -255 or -999 or -9999 => true,
        double.NaN => cell.IsEmpty || IsAmong(cell, Absent) || IsAmong(cell, Lost) || IsUnit(cell),
        _ => false,
    };

    /// <summary>A piece of a message: 0 is its first word, and 1 and up are its numbers. Empty if it has no such piece.</summary>
    public static ReadOnlySpan<char> Piece(ReadOnlySpan<char> cell, int piece)
    {
        if (piece == 0)
        {
            var words = cell.TrimStart(" <[({'\"");
            return words.IndexOfAny(WordEnds) is >= 0 and int end ? words[..end] : words;
        }

        while (cell.IndexOfAnyInRange('0', '9') is >= 0 and int start)
        {
            cell = cell[start..];
            int length = cell.IndexOfAnyExcept(NumberLetters) is >= 0 and int end ? end : cell.Length;
            if (--piece == 0)
            {
                return cell[..length].TrimEnd('.');
            }

            cell = cell[length..];
        }

        return default;
    }

    public static bool IsUnit(ReadOnlySpan<char> text) =>
        text.Equals("dBm", StringComparison.OrdinalIgnoreCase) || text.Equals("dB", StringComparison.OrdinalIgnoreCase);

    private static double WithSuffix(double value, ReadOnlySpan<char> suffix)
    {
        if (suffix is ['e' or 'E', ..]
            && int.TryParse(suffix[1..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent))
        {
            return Math.Abs((long)exponent) > ExactDigits ? double.NaN : Math.Round(value * Math.Pow(10, exponent), 9);
        }

        int comment = suffix.IndexOf(" #");
        var unit = (comment < 0 ? suffix : suffix[..comment]).Trim();
        return unit.IsEmpty || IsUnit(unit) ? value : double.NaN;
    }

    private static bool IsAmong(ReadOnlySpan<char> cell, string[] words)
    {
        foreach (string word in words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
