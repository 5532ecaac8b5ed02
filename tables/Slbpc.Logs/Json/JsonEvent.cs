using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Json;

/// <summary>
/// Holds one object's values until it ends, then yields a record for each reception in it. Joins and the like yield none.
/// </summary>
internal sealed class JsonEvent(JsonShape shape, JsonFields fields, IRecordSink sink, string path)
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<Value> _values = [];
    private readonly List<Item> _items = [];
    private readonly Record _record = new();
    private readonly List<Value> _shared = [];
    private string _stamp = "";
    private int _line;
    private Signs _signs;

    [Flags]
    private enum Signs
    {
        None = 0,
        UplinkMessage = 1,
        Gateways = 2,
        Data = 4,
        Reading = 8,
        Outcome = 16,
    }

    private bool IsPacket => shape.Server switch
    {
        Server.ThingsStack => _signs.HasFlag(Signs.UplinkMessage),
        Server.ChirpStack => _signs.HasFlag(Signs.Gateways | Signs.Data),
        _ => !shape.NamesReadings || (_signs & (Signs.Reading | Signs.Outcome)) != 0,
    };

    public void Start(int line, string stamp)
    {
        (_line, _stamp, _signs) = (line, stamp, Signs.None);
        _text.ResetWrittenCount();
        _values.Clear();
        _items.Clear();
        _items.Add(default);
    }

    public void Abandon(int line) => sink.TakeGarbled(line);

    public void Notice(JsonKey key) => _signs |= key.Word switch
    {
        "uplinkmessage" => Signs.UplinkMessage,
        "rxinfo" => Signs.Gateways,
        "fcnt" or "fport" or "data" => Signs.Data,
        _ when key.IsReading => Signs.Reading,
        _ => key.Field.Meaning is Meaning.Ack or Meaning.Loss or Meaning.Status ? Signs.Outcome : Signs.None,
    };

    /// <summary>Numbers an object in a list, which may turn out to be a reception.</summary>
    public int StartItem(JsonKey list)
    {
        _items.Add(_items.Count < LogLimits.JsonRecordValues ? new Item(list, _values.Count, HasReading: false) : throw TooLarge());
        return _items.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(JsonKey key, int item, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || fields.ColumnOf(key) is not (>= 0 and int column))
        {
            return;
        }

        _values.Add(
            _values.Count < LogLimits.JsonRecordValues ? new Value(column, item, _text.WrittenCount, text.Length) : throw TooLarge());
        _text.Write(text);
        if (item > 0 && key.IsReading)
        {
            _items[item] = _items[item] with { HasReading = true };
        }

        if (key.HoldsLoRaWanFrame)
        {
            AddFrameHeader(key, item, text);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void End()
    {
        if (!IsPacket)
        {
            return;
        }

        // What a list without readings says belongs to every reception; of such a list, the first item counts.
        _shared.Clear();
        for (int at = _values.Count - 1; at >= 0; at--)
        {
            if (!_items[_values[at].Item].HasReading)
            {
                _shared.Add(_values[at]);
            }
        }

        int receptions = 0;
        for (int item = 1; item < _items.Count; item++)
        {
            if (_items[item].HasReading && !(receptions > 0 && _items[item].List.IsInHop))
            {
                Yield(item, repeatsFrame: receptions++ > 0 && _items[item].List.ListsGateways);
            }
        }

        if (receptions == 0)
        {
            Yield(0, repeatsFrame: false);
        }
    }

    private void Yield(int item, bool repeatsFrame)
    {
        _record.Start(_line, _stamp);
        (_record.RepeatsFrame, _record.IsReception) = (repeatsFrame, shape.Server != Server.None);
        if (sink.WantsFields)
        {
            fields.ZeroIfLeftOut.ForEach(column => _record.Set(column, "0"));
            _shared.ForEach(Set);
            for (int at = _items[item].FirstValue; item > 0 && at < _values.Count && _values[at].Item >= item; at++)
            {
                if (_values[at].Item == item)
                {
                    Set(_values[at]);
                }
            }
        }

        sink.Take(_record);
    }

    private void Set(Value value) => _record.Set(value.Column, _text.WrittenSpan.Slice(value.Start, value.Length));

    /// <summary>A gateway logs the frame as it was on the air, where a LoRaWAN uplink's address and counter are not encrypted.</summary>
    private void AddFrameHeader(JsonKey key, int item, ReadOnlySpan<char> base64)
    {
        const int HeaderLetters = 12;
        Span<byte> header = stackalloc byte[HeaderLetters / 4 * 3];
        if (base64.Length > HeaderLetters && Convert.TryFromBase64Chars(base64[..HeaderLetters], header, out _)
            && header[0] is 0x40 or 0x80)
        {
            uint address = BinaryPrimitives.ReadUInt32LittleEndian(header[1..]);
            Add(key.Child("dev_addr"u8), item, address.ToString("X8", CultureInfo.InvariantCulture));
            Add(key.Child("f_cnt"u8), item, BinaryPrimitives.ReadUInt16LittleEndian(header[6..]).ToString(CultureInfo.InvariantCulture));
        }
    }

    private InputException TooLarge() => new(
        path, _line, $"one object has more than the limit of {LogLimits.JsonRecordValues} values. A log has an object for each packet.");

    private readonly record struct Value(int Column, int Item, int Start, int Length);

    private readonly record struct Item(JsonKey List, int FirstValue, bool HasReading);
}
