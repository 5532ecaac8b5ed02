using System.Text;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>
/// One path of keys, such as uplink_message.rx_metadata.rssi, with the paths that go on from it. Arrays add nothing to a path.
/// </summary>
internal sealed class JsonKey
{
    private const int MostKeys = 4096;
    private const int MostChildren = 256;
    private const int LongestName = 64;

    private readonly List<JsonKey> _children = [];
    private readonly byte[] _spelling = [];
    private readonly JsonKey _root;
    private JsonKey? _unnamed;
    private int _likelyChild;
    private int _keys;

    /// <summary>The empty path.</summary>
    public JsonKey() => _root = this;

    private JsonKey(JsonKey parent, ReadOnlySpan<byte> spelling)
    {
        _root = parent._root;
        _spelling = spelling.ToArray();
        Name = Encoding.UTF8.GetString(spelling);
        Word = new Heading(Name).Joined;
        IsPayload = parent.IsPayload || Word is "decodedpayload" or "normalizedpayload" or "payloadfields" or "decoded" or "object"
            or "objectjson" or "tags" or "attributes" or "location" or "locations";
        ListsGateways = Word is "rxinfo" or "rxmetadata" or "gateways" or "gws" or "hotspots" or "lrr";
        IsInGateway = parent.IsInGateway || ListsGateways;
        IsInHop = parent.IsInHop || Word is "hops" or "hopinfo";
        HoldsLoRaWanFrame = Word == "phypayload" || (Word == "data" && parent.Word == "rxpk");

        // "id" says little by itself: device.id is a sender, and gateways.id a gateway.
        var field = Field.Named(Word is "id" or "name" or "eui" or "value" && parent.Word.Length > 0 ? $"{parent.Name} {Name}" : Name);
        Field = new Field(
            parent.Field.Name.Length > 0 ? $"{parent.Field.Name}.{Name}" : Name,
            IsInGateway && field.Meaning == Meaning.Sender ? Meaning.Gateway : field.Meaning,
            field.Rank + (IsPayload ? 3 : 0));
    }

    public string Name { get; } = "";

    /// <summary>The last key's letters, in lower case.</summary>
    public string Word { get; } = "";

    public Field Field { get; } = Field.Named("");

    /// <summary>Its place among the log's fields; -1 until a value has been seen there.</summary>
    public int Column { get; set; } = -1;

    /// <summary>Whether it is in what the device or its owner said, rather than in what the network measured.</summary>
    public bool IsPayload { get; }

    public bool ListsGateways { get; }

    public bool IsInGateway { get; }

    /// <summary>Whether it is in a mesh's list of hops, of which only the first is the sender's own link.</summary>
    public bool IsInHop { get; }

    public bool HoldsLoRaWanFrame { get; }

    public bool IsReading => Field.Meaning is Meaning.Rssi or Meaning.Signal && !IsPayload;

    /// <summary>The path one key further. Keys past the limits share one path, which has no name.</summary>
    public JsonKey Child(ReadOnlySpan<byte> spelling)
    {
        // Records nearly always have their keys in the same order.
        for (int tried = 0; tried < _children.Count; tried++)
        {
            JsonKey child = _children[_likelyChild];
            _likelyChild = _likelyChild + 1 == _children.Count ? 0 : _likelyChild + 1;
            if (spelling.SequenceEqual(child._spelling))
            {
                return child;
            }
        }

        if (spelling.Length > LongestName || _children.Count >= MostChildren || _root._keys >= MostKeys)
        {
            return _root._unnamed ??= new JsonKey(_root, []);
        }

        _root._keys++;
        _children.Add(new JsonKey(this, spelling));
        return _children[^1];
    }
}
