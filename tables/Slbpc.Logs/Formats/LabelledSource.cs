using System.Runtime.CompilerServices;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>
/// Text that names its values, as a sketch prints it. A record is the line with the RSSI and the lines that belong to it.
/// </summary>
internal sealed class LabelledSource(Stream stream, string path, Label[] labels) : IRecordSource
{
    private readonly LabelScanner _scanner = new();
    private readonly Range[] _found = new Range[labels.Length];

    public IReadOnlyList<Field> Fields { get; } = Array.ConvertAll(labels, label => label.Field);

    public Blanks Blanks => Blanks.Word;

    public bool HasHeadings => false;

    public bool IsNumbered => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(IRecordSink sink)
    {
        using var lines = new LogLines(stream, path);
        var (open, next) = (new Record(), new Record());
        bool isOpen = false;
        while (lines.TryRead(out var line, out var stamp, out var kind))
        {
            if (kind == LineKind.Garbled)
            {
                sink.TakeGarbled(lines.Number);
                continue;
            }

            if (kind == LineKind.Comment)
            {
                continue;
            }

            if (Match(line, out Range ownStamp))
            {
                if (isOpen)
                {
                    sink.Take(open);
                }

                open.Start(lines.Number, stamp.IsEmpty ? line[ownStamp] : stamp);
                for (int field = 0; field < labels.Length; field++)
                {
                    open.Set(field, labels[field].Place == Place.Before ? next[field] : line[_found[field]]);
                }

                next.Start(0, default);
                isOpen = true;
            }
            else
            {
                AddOtherLine(line, open, next);
            }
        }

        if (isOpen)
        {
            sink.Take(open);
        }
    }

    /// <summary>The values nearest to the reading count: the last before it, and the first after it.</summary>
    private void AddOtherLine(ReadOnlySpan<char> line, Record open, Record next)
    {
        for (int field = 0; field < labels.Length; field++)
        {
            var value = line[_found[field]];
            if (!value.IsEmpty && labels[field].Place == Place.Before)
            {
                next.Set(field, value);
            }
            else if (!value.IsEmpty && labels[field].Place == Place.After && open[field].IsEmpty)
            {
                open.Set(field, value);
            }
        }
    }

    /// <summary>Finds each label's value in a line, and says whether the line starts a record: it has the RSSI, or an outcome.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Match(ReadOnlySpan<char> line, out Range stamp)
    {
        Array.Clear(_found);
        bool startsRecord = false;
        foreach (LabelledValue value in _scanner.Scan(line, out stamp))
        {
            int field = FreeField(line, value, sameKind: true);

            // A payload may be a number on one line and not on the next, and a garbled reading is still that reading.
            field = field < 0 && !line[value.Label].IsEmpty ? FreeField(line, value, sameKind: false) : field;
            if (field >= 0)
            {
                _found[field] = value.Value;
                Meaning meaning = labels[field].Field.Meaning;
                bool isOutcome = meaning is Meaning.Ack or Meaning.Loss or Meaning.Status && Cell.Outcome(line[value.Value]) is not null;
                startsRecord |= labels[field].Place == Place.SameLine && (meaning is Meaning.Rssi or Meaning.Noise || isOutcome);
            }
        }

        return startsRecord;
    }

    private int FreeField(ReadOnlySpan<char> line, LabelledValue value, bool sameKind)
    {
        for (int field = 0; field < labels.Length; field++)
        {
            bool fits = labels[field].IsText == value.IsText == sameKind && line[value.Label].SequenceEqual(labels[field].Field.Name);
            if (fits && line[_found[field]].IsEmpty)
            {
                return field;
            }
        }

        return -1;
    }
}
