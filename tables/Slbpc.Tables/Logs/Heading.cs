using System.Text;

namespace Slbpc.Tables.Logs;

/// <summary>What a column's name says that it holds.</summary>
internal enum Meaning
{
    Unknown,
    Rssi,

    /// <summary>Probably RSSI: "signal", "rx power".</summary>
    Signal,
    Noise,
    Snr,
    Power,
    Sequence,

    /// <summary>Perhaps a counter: "id", "packet".</summary>
    Number,
    Ack,

    /// <summary>Perhaps an outcome: "status".</summary>
    Status,

    /// <summary>Perhaps an outcome in which 1 is a loss.</summary>
    Loss,

    /// <summary>Something that may rise like a counter and is not one.</summary>
    Measure,
}

/// <summary>Reads column names, whatever their case and punctuation.</summary>
internal static class Heading
{
    public static Meaning MeaningOf(string name)
    {
        string words = Words(name);
        string joined = words.Replace(" ", "");
        bool Has(params ReadOnlySpan<string> wanted)
        {
            foreach (string word in wanted)
            {
                if (words.Contains($" {word} ", StringComparison.Ordinal))
                {
                    return true;
                }
            }

            return false;
        }

        bool isLevel = Has("power", "pwr", "pow", "dbm", "level");
        return joined.Contains("snr", StringComparison.Ordinal) || Has("signal to noise") ? Meaning.Snr
            : Has("noise") ? Meaning.Noise
            : joined.Contains("rssi", StringComparison.Ordinal) ? Meaning.Rssi
            : Has("time", "timestamp", "date", "millis", "ms", "sec", "seconds", "uptime", "distance", "mw", "battery", "bytes", "size", "length") ? Meaning.Measure
            : Has("rss", "rsrp", "signal", "rxpower", "prx") || joined == "dbm" || (isLevel && Has("rx", "received")) ? Meaning.Signal
            : Has("power", "pwr", "txpower", "txpwr", "txpow", "txp", "ptx", "txdbm") || (Has("dbm") && Has("tx", "transmit")) ? Meaning.Power
            : Has("seq", "sequence", "seqno", "seqnum", "seqnr", "fcnt", "f cnt") ? Meaning.Sequence
            : Has("ack", "acked", "acknowledged", "received", "success", "delivered", "ok") ? (Has("no", "not") ? Meaning.Loss : Meaning.Ack)
            : Has("nack", "lost", "loss", "dropped", "failed", "missed", "timeout") ? Meaning.Loss
            : name == "#" || Has("counter", "count", "cnt", "id", "packet", "pkt", "frame", "msg", "message", "n", "no", "nr", "num", "number", "index") ? Meaning.Number
            : Has("status", "result", "outcome", "rx", "recv", "crc") ? Meaning.Status
            : Meaning.Unknown;
    }

    /// <summary>Whether two names differ only in case, spacing and punctuation.</summary>
    public static bool AreAlike(string first, string second) =>
        Words(first).Replace(" ", "") is { Length: > 0 } letters && letters == Words(second).Replace(" ", "");

    /// <summary>The name in lower case with a space around each word: "txPower(dBm)" is " tx power dbm ".</summary>
    private static string Words(string name)
    {
        var words = new StringBuilder(" ");
        string plain = name.Replace("dBm", "dbm");
        for (int at = 0; at < plain.Length; at++)
        {
            bool isLetter = char.IsLetterOrDigit(plain[at]);
            if (words[^1] != ' ' && (!isLetter || (char.IsUpper(plain[at]) && char.IsLower(plain[at - 1]))))
            {
                words.Append(' ');
            }

            if (isLetter)
            {
                words.Append(char.ToLowerInvariant(plain[at]));
            }
        }

        return words.Append(' ').ToString();
    }
}
