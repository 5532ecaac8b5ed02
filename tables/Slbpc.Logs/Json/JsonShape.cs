using System.Text.Json;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>The network server that wrote a file's events.</summary>
internal enum Server
{
    None,
    ThingsStack,
    ChirpStack,
}

/// <summary>Where a JSON file keeps its records, judged from its start.</summary>
/// <param name="RecordDepth">How many arrays and objects are around each record.</param>
/// <param name="NamesReadings">Whether some key is plainly an RSSI.</param>
internal sealed record JsonShape(int RecordDepth, bool NamesReadings, Server Server)
{
    public static JsonShape Of(Action<IJsonVisitor> walk, string path)
    {
        var probe = new Probe();
        walk(probe);
        return probe.HoldsColumns
            ? throw new InputException(path, "has a list of values for each key. Save it with an object for each packet, or as CSV.")
            : probe.Shape();
    }

    /// <summary>Counts, at each depth, the objects that have a reading somewhere inside.</summary>
    private sealed class Probe : IJsonVisitor
    {
        private const int EnoughReadings = 400;
        private const int MostTokens = 2_000_000;

        /// <summary>An object with more readings than this is a list of records, not a record.</summary>
        private const int MostReadingsInRecord = 20;

        private readonly Holders _readings = new();
        private readonly Holders _numbers = new();
        private readonly JsonKey[] _paths = new JsonKey[LogLimits.JsonDepth + 1];
        private readonly bool[] _isObject = new bool[LogLimits.JsonDepth + 1];
        private readonly JsonKey _root = new();
        private readonly HashSet<string> _words = [];
        private JsonKey? _key;
        private int _tokens;
        private bool _listsReadings;

        public bool IsDone => _readings.Values >= EnoughReadings || _tokens >= MostTokens;

        /// <summary>Whether the readings are one list, as when a data frame is saved by columns.</summary>
        public bool HoldsColumns => _listsReadings && _readings.AtDepth.Max() < 2;

        public JsonShape Shape()
        {
            int[] holders = (_readings.Values > 0 ? _readings : _numbers).AtDepth;
            int most = holders.Max();
            int depth = Array.FindIndex(holders, count => count >= 2 && count * MostReadingsInRecord >= most);
            Server server = _words.Contains("uplinkmessage") ? Server.ThingsStack
                : _words.Contains("rxinfo") && _words.Contains("fcnt") ? Server.ChirpStack
                : Server.None;
            return new JsonShape(depth >= 0 ? depth : Array.IndexOf(holders, most), _readings.Values > 0, server);
        }

        public void StartLine(ReadOnlySpan<char> stamp, ReadOnlySpan<char> prefix)
        {
        }

        public void Abandon(int line) => _key = null;

        public void Take(ref Utf8JsonReader reader, int line)
        {
            _tokens++;
            int depth = reader.CurrentDepth;
            JsonKey key = _key ?? (depth > 0 ? _paths[depth - 1] : _root);
            _key = null;
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _key = _paths[depth - 1].Child(reader.ValueSpan);
                    _words.Add(_key.Word);
                    break;
                case JsonTokenType.StartObject or JsonTokenType.StartArray:
                    (_paths[depth], _isObject[depth]) = (key, reader.TokenType == JsonTokenType.StartObject);
                    _listsReadings |= key.IsReading;
                    _readings.IsCounted[depth] = _numbers.IsCounted[depth] = false;
                    break;
                case JsonTokenType.Number or JsonTokenType.String when key.IsReading:
                    Count(_readings, depth);
                    break;
                case JsonTokenType.Number when key.Field.Meaning != Meaning.Time:
                    Count(_numbers, depth);
                    break;
            }
        }

        private void Count(Holders holders, int valueDepth)
        {
            holders.Values++;

            // However many gateways heard a frame, it is one record.
            bool ListsReceptions(int depth) => !_isObject[depth] && _paths[depth].ListsGateways && valueDepth - depth <= 3;
            for (int depth = 0; depth < valueDepth && !ListsReceptions(depth); depth++)
            {
                if (_isObject[depth] && !holders.IsCounted[depth])
                {
                    holders.IsCounted[depth] = true;
                    holders.AtDepth[depth]++;
                }
            }
        }
    }

    private sealed class Holders
    {
        public int Values { get; set; }

        public int[] AtDepth { get; } = new int[LogLimits.JsonDepth + 1];

        /// <summary>For each object that is open.</summary>
        public bool[] IsCounted { get; } = new bool[LogLimits.JsonDepth + 1];
    }
}
