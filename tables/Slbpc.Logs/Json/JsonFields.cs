using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>Gives a place among the fields to each path that has a value, in the order they are met.</summary>
internal sealed class JsonFields(Server server)
{
    private readonly List<Field> _all = [];
    private readonly List<int> _zeroIfLeftOut = [];

    public IReadOnlyList<Field> All => _all;

    /// <summary>The path of a record itself.</summary>
    public JsonKey Root { get; } = new();

    /// <summary>The keys of the objects around the records.</summary>
    public JsonKey Outside { get; } = new();

    /// <summary>Where a record is, such as its MQTT topic or its list's key. That may be all that tells its sender.</summary>
    public JsonKey Origin { get; } = new();

    /// <summary>A server leaves out a counter or an SNR of 0.</summary>
    public List<int> ZeroIfLeftOut => _zeroIfLeftOut;

    /// <summary>-1 for a path past the limit.</summary>
    public int ColumnOf(JsonKey key)
    {
        if (key.Column < 0 && _all.Count < LogLimits.Columns)
        {
            key.Column = _all.Count;
            Field field = key.Field;
            _all.Add(server == Server.None || IsAboutTheLink(key) ? field : field with { Meaning = Meaning.Measure });
            if (server != Server.None && _all[^1].Meaning is Meaning.Sequence or Meaning.Snr)
            {
                _zeroIfLeftOut.Add(key.Column);
            }
        }

        return key.Column;
    }

    /// <summary>A server's events are known, so nothing else in them need be guessed at. Its "ack", for one, is not an outcome.</summary>
    private static bool IsAboutTheLink(JsonKey key) =>
        !key.IsPayload && key.Field.Meaning is Meaning.Rssi or Meaning.Snr or Meaning.Sequence or Meaning.Sender or Meaning.Gateway
            or Meaning.Time or Meaning.SpreadingFactor or Meaning.DataRate or Meaning.Bandwidth;
}
