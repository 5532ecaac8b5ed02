using System.Buffers;
using System.Runtime.CompilerServices;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>A value in a line of text, and the words before it, which may be none.</summary>
/// <param name="IsText">Whether it is something other than a number or an outcome, such as a name or a message.</param>
internal readonly record struct LabelledValue(Range Label, Range Value, bool IsText);

/// <summary>Finds the values in lines such as "seq=17 rssi=-97" or "Received 'hello 17' with RSSI -97".</summary>
/// <remarks>Values may overlap: "Data: hello 17" gives the message under Data, and 17 under hello.</remarks>
internal sealed class LabelScanner
{
    private const int MostTokens = 256;

    private static readonly SearchValues<char> Delimiters = SearchValues.Create(";=|\"'{}[]()<>#");

    /// <summary>Words that change the meaning of the word after them, and so belong to its label.</summary>
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Qualifiers = new HashSet<string>(
        ["tx", "transmit", "rx", "ack", "noise", "avg", "average", "spreading", "node", "device", "sender", "gateway", "battery", "total",
            "frequency", "freq", "retry", "boot"],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Token> _tokens = [];
    private readonly List<LabelledValue> _values = [];

    /// <summary>The values of a line, valid until the next call. A date and time at its start is given apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<LabelledValue> Scan(ReadOnlySpan<char> line, out Range stamp)
    {
        Moment moment = Moment.AtStartOf(line);
        stamp = moment.HasTime ? ..moment.Length : default;
        Tokenise(line, stamp.End.Value);
        _values.Clear();
        for (int at = 0; at < _tokens.Count; at++)
        {
            Token token = _tokens[at];
            var text = line[token.Range];
            bool hasLabel = at > 0 && _tokens[at - 1].IsWord;
            Range label = hasLabel ? LabelEndingAt(at - 1, line) : default;
            bool isValue = token.IsNumber || (hasLabel && !token.IsMarked && (Cell.Outcome(text) is not null || Cell.IsAbsent(text)));
            if (isValue)
            {
                _values.Add(new LabelledValue(label, token.Range, IsText: false));
            }

            // A number is the start of a message if another follows it with no label of its own.
            bool mayOpenMessage = !isValue || (at + 1 < _tokens.Count && !_tokens[at + 1].IsWord);
            if (mayOpenMessage && hasLabel && (_tokens[at - 1].IsMarked || IsQuote(line[token.Start - 1])))
            {
                _values.Add(new LabelledValue(label, token.Start..EndOfMessage(at, line), IsText: true));
            }
            else if (!isValue && (at == 0 || (!token.IsMarked && text.ContainsAnyInRange('0', '9')) || line[label] is "from" or "From"))
            {
                _values.Add(new LabelledValue(label, token.Range, IsText: true));
            }
        }

        return _values;
    }

    private static bool IsQuote(char letter) => letter is '\'' or '"' or '<' or '[';

    /// <summary>Between digits, a comma may be a decimal one and a colon part of a time.</summary>
    private static bool IsDelimiter(ReadOnlySpan<char> line, int at) => line[at] is ',' or ':'
        ? !(at > 0 && at + 1 < line.Length && char.IsAsciiDigit(line[at - 1]) && char.IsAsciiDigit(line[at + 1]))
        : char.IsWhiteSpace(line[at]) || Delimiters.Contains(line[at]);

    private Range LabelEndingAt(int at, ReadOnlySpan<char> line)
    {
        Token last = _tokens[at];
        bool isQualified = at > 0 && _tokens[at - 1].End + 1 == last.Start && line[last.Start - 1] == ' '
            && Qualifiers.Contains(line[_tokens[at - 1].Range])
            && !(line[_tokens[at - 1].Range].Equals("rx", StringComparison.OrdinalIgnoreCase) && !last.IsMarked);
        return (isQualified ? _tokens[at - 1].Start : last.Start)..last.End;
    }

    /// <summary>A message ends at its closing quote, or else where the next label begins.</summary>
    private int EndOfMessage(int first, ReadOnlySpan<char> line)
    {
        int start = _tokens[first].Start;
        char opening = line[start - 1];
        int closing = IsQuote(opening) ? line[start..].IndexOf(opening switch { '<' => '>', '[' => ']', _ => opening }) : -1;
        int last = first;
        while (closing < 0 && last + 1 < _tokens.Count && !_tokens[last + 1].IsMarked && !NamesReading(line[_tokens[last + 1].Range]))
        {
            last++;
        }

        return closing < 0 ? _tokens[last].End : start + closing;

        static bool NamesReading(ReadOnlySpan<char> word) =>
            word.Equals("rssi", StringComparison.OrdinalIgnoreCase) || word.Equals("snr", StringComparison.OrdinalIgnoreCase);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tokenise(ReadOnlySpan<char> line, int from)
    {
        _tokens.Clear();
        for (int at = from; at < line.Length && _tokens.Count < MostTokens; at++)
        {
            int start = at;
            while (at < line.Length && !IsDelimiter(line, at))
            {
                at++;
            }

            var text = line[start..at];
            if (!text.IsEmpty && !Cell.IsUnit(text))
            {
                bool isNumber = Cell.IsNumber(text);
                bool isWord = !isNumber && !char.IsAsciiDigit(text[0]);
                _tokens.Add(new Token(start, at, isNumber, isWord, isWord && line[at..].TrimStart(" \"'") is [':' or '=', ..]));
            }
        }
    }

    /// <param name="IsMarked">Whether a colon or an equals sign after it marks it as a label.</param>
    private readonly record struct Token(int Start, int End, bool IsNumber, bool IsWord, bool IsMarked)
    {
        public Range Range => Start..End;
    }
}
