using System.Runtime.CompilerServices;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>A table with a record on each line: CSV and its kin.</summary>
internal sealed class TableSource(Stream stream, string path, TableLayout layout) : IRecordSource
{
    public IReadOnlyList<Field> Fields { get; } = Array.ConvertAll(layout.Names, Field.Named);

    public Blanks Blanks => layout.Splitter.DropsEmptyCells ? Blanks.ShortRow : Blanks.EmptyCell;

    public bool HasHeadings => layout.Header is not null;

    public bool IsNumbered => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(IRecordSink sink)
    {
        using var lines = new LogLines(stream, path);
        var record = new Record();
        var cells = new Range[Fields.Count];
        bool isPastHeader = false;
        while (lines.TryRead(out var line, out var stamp, out var kind))
        {
            if (layout.Header is not null && line.SequenceEqual(layout.Header))
            {
                isPastHeader = true;
            }
            else if (kind == LineKind.Garbled)
            {
                sink.TakeGarbled(lines.Number);
            }
            else if (kind == LineKind.Text)
            {
                record.Start(lines.Number, stamp);
                record.IsInTable = isPastHeader;
                int width = sink.WantsFields ? layout.Splitter.Split(line, cells) : 0;
                for (int field = 0; field < width; field++)
                {
                    record.Set(field, line[cells[field]]);
                }

                sink.Take(record);
            }
        }
    }
}
