using System.Text;

namespace Slbpc.Logs.Text;

/// <summary>A column's name as words, whatever its case and punctuation.</summary>
internal sealed class Heading
{
    private const string TimeWords = "time timestamp date datetime millis micros ms sec secs seconds uptime elapsed epoch utc ts tmst at";
    private const string PowerWords = "power pwr txpower txpwr txpow txp ptx txdbm tpwr eirp";
    private const string AckWords = "ack acked acknowledged received success delivered ok";
    private const string NumberWords = "counter count cnt id packet packets pkt frame n no nr num number index";
    private const string NameWords = "id ids name no nr num number eui addr address mac info identifier end";
    private const string GatewayWords = "gateway gateways gatewayid gw gws gwid gtw hotspot hotspots receiver lrrid";

    private const string SenderWords =
        "device devices deviceid devicename dev deveui devaddr node nodeid sender senderid src source from transmitter mote";

    private const string MeasureWords =
        "distance dist battery batt bat vbat capa capacity mah wh kwh energy volt volts voltage mv current bytes size length len "
        + "total sum cumulative rain odometer pulses steps temp temperature celsius °c °f dew humidity hum pressure "
        + "lat latitude lon lng long longitude alt altitude elevation speed satellites freq frequency hz mhz channel antenna "
        + "retry retries retx boot port fport down downlink toa airtime rtt latency duration";

    private static readonly string[] Units = ["dBm", "dB", "mW", "mAh", "kWh", "kHz", "MHz"];

    private readonly string _name;
    private readonly string[] _words;
    private readonly string _joined;

    public Heading(string name)
    {
        _name = name;
        _words = Words(name);
        _joined = string.Concat(_words);
    }

    public Meaning Meaning => OfReadings() ?? OfCircumstances() ?? OfPackets();

    /// <summary>
    /// Among columns of one meaning, those of the lowest rank are taken: "rssi" before "ack_rssi", a name before an address.
    /// </summary>
    public int Rank => Meaning switch
    {
        Meaning.Rssi or Meaning.Snr => Has("ack avg average mean min max std channel signal down downlink raw last") ? 1 : 0,
        Meaning.Sender or Meaning.Gateway => Has("addr address devaddr mac source") ? 2 : Has("eui deveui") ? 1 : 0,
        _ => 0,
    };

    /// <summary>The letters and digits alone, in lower case.</summary>
    public string Joined => _joined;

    /// <summary>Whether two names differ only in case, spacing and punctuation.</summary>
    public static bool AreAlike(string first, string second) =>
        new Heading(first)._joined is { Length: > 0 } letters && letters == new Heading(second)._joined;

    /// <summary>Whether the name has one of some words, which are given with spaces between them.</summary>
    public bool Has(string words) => Array.Exists(_words, word => IsAmong(word, words));

    private static bool IsAmong(string word, ReadOnlySpan<char> words)
    {
        foreach (Range each in words.Split(' '))
        {
            if (words[each].SequenceEqual(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>"txPower(dBm)" is tx, power, dbm.</summary>
    private static string[] Words(string name)
    {
        string plain = Units.Aggregate(name, (text, unit) => text.Replace(unit, $" {unit.ToLowerInvariant()}"));
        var words = new StringBuilder();
        char last = ' ';
        foreach (char letter in plain)
        {
            bool startsWord = (char.IsUpper(letter) && char.IsLower(last)) || char.IsDigit(letter) != char.IsDigit(last);
            bool isInWord = char.IsLetterOrDigit(letter) || letter == '°';
            words.Append(startsWord ? " " : "").Append(isInWord ? char.ToLowerInvariant(letter) : ' ');
            last = letter;
        }

        return words.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private bool Spells(string letters) => _joined.Contains(letters, StringComparison.Ordinal);

    private bool HasOnly(string words) => _words.Length > 0 && Array.TrueForAll(_words, word => IsAmong(word, words));

    private Meaning? OfReadings() =>
        Spells("snr") || Spells("signaltonoise") ? Meaning.Snr
        : Has("noise") ? Meaning.Noise
        : Spells("rssi") ? Meaning.Rssi
        : null;

    private Meaning? OfCircumstances() =>
        Has("sf spreading spreadingfactor") || Spells("spfact") ? Meaning.SpreadingFactor
        : Has("dr datr") || Spells("datarate") ? Meaning.DataRate
        : Has("bw bandwidth") ? Meaning.Bandwidth
        : Has(MeasureWords) || _joined is "v" or "ma" ? Meaning.Measure
        : Has(TimeWords) || _joined == "t" ? Meaning.Time
        : Has(GatewayWords) && HasOnly($"{GatewayWords} {NameWords}") ? Meaning.Gateway
        : Has($"{SenderWords} addr address mac eui") && HasOnly($"{SenderWords} {NameWords} tx") ? Meaning.Sender
        : _joined is "txid" or "sensorid" or "tagid" or "beaconid" ? Meaning.Sender
        : null;

    private Meaning OfPackets() =>
        Has("rss rsrp signal rxpower prx") || _joined == "dbm" || (Has("power pwr pow dbm level") && Has("rx received")) ? Meaning.Signal
        : Has(PowerWords) || (Has("dbm mw") && Has("tx transmit")) ? Meaning.Power
        : Has("seq sequence seqno seqn seqnum seqnr sqn") || Spells("fcnt") ? Meaning.Sequence
        : Has(AckWords) ? (Has("no not") ? Meaning.Loss : Meaning.Ack)
        : Has("nack lost loss dropped failed missed timeout") ? Meaning.Loss
        : _name == "#" || (Has(NumberWords) && HasOnly($"{NumberWords} msg message tx rx up uplink")) ? Meaning.Number
        : Has("payload data msg message text") ? Meaning.Payload
        : Has("status result outcome rx recv crc") ? Meaning.Status
        : Has("mw") ? Meaning.Measure
        : Meaning.Unknown;
}
