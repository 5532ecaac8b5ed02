using System.Buffers.Binary;
using System.Globalization;
using Slbpc.Runtime;

namespace Slbpc.Tables.Format;

/// <summary>The parts of a table that firmware has no need to ask for, read through the runtime's own index.</summary>
internal sealed class TableView(PolicyTable table)
{
    public PolicyTable Table => table;

    public int ByteCount => table.Bytes.Length;

    public int Version => table.Bytes[TableFormat.VersionAt];

    public bool FadeGuard => table.Has(TableFormat.FadeGuardFlag);

    public bool DeadlineVaries => table.DeadlineColumn != table.StartLevelColumn;

    public bool DependsOnBacklog => table.ColumnIndex != null;

    /// <summary>The lowest reading of each state but the first.</summary>
    public int[] Edges => Array.ConvertAll(
        table.Bytes[table.EdgesAt..(table.EdgesAt + table.BandCount - 1)], edge => edge - (table.HasDbm ? TableFormat.ReadingOffset : 0));

    /// <summary>The ranges of readings that the edges make.</summary>
    public int BandCount => table.BandCount;

    /// <summary>Null for a table that does not learn its link.</summary>
    public LearningSpec? Learning => table.LearningAt == 0 ? null : SectionEncoder.ReadLearning(table.Bytes.AsSpan(table.LearningAt));

    /// <summary>In dBm on a real radio. An abstract power is given as the shortest decimal that its 32 bits stand for.</summary>
    public double[] Powers => [.. Enumerable.Range(0, table.RungCount).Select(level => table.HasDbm
        ? table.PowerDbm(level)
        : double.Parse(
            BinaryPrimitives.ReadSingleLittleEndian(table.Bytes.AsSpan(TableFormat.HeaderBytes + (4 * level)))
                .ToString(CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture))];

    /// <summary>Opens a table's file, or says why it cannot be used.</summary>
    public static TableView Load(string path)
    {
        byte[] bytes;
        try
        {
            using FileStream file = File.OpenRead(path);
            using var reader = new BinaryReader(file);
            bytes = reader.ReadBytes(Limits.TableBytes + 1);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, "cannot be read. Give the path of a .slbpc file written by `slbpc build`.");
        }

        TableError refusal = PolicyTable.TryLoad(bytes, out PolicyTable? opened);
        return new TableView(opened ?? throw new InputException(path, refusal switch
        {
            TableError.NotATable => "is not a Slbpc table. Give the .slbpc file written by `slbpc build`.",
            TableError.Truncated => "is cut short. Copy it again, or run `slbpc build`.",
            TableError.NewerVersion when bytes[TableFormat.VersionAt] == TableFormat.Version =>
                "has a section that this tool does not know. Update slbpc.",
            TableError.NewerVersion =>
                $"has format version {bytes[TableFormat.VersionAt]}, newer than the {TableFormat.Version} that this tool reads. "
                + "Update slbpc.",
            TableError.Damaged => "is damaged: its checksum does not match. Copy it again, or run `slbpc build`.",
            _ => "has a valid checksum but breaks the table format. Run `slbpc build`.",
        }));
    }

    /// <summary>gamma-hat(b).</summary>
    public int StartLevel(int backlog) => StartLevel(backlog, Scheme.Slbpc1);

    public int StartLevel(int backlog, Scheme scheme) => table.ValueAt(StartColumn(scheme), backlog);

    /// <summary>A level's power less its rate's sensitivity; the power alone in a table that has no rates.</summary>
    public double ReachDb(int level) => table.ReachAt(level) / 16.0;

    /// <summary>The state of a band, in a table that learns. Both count from 0.</summary>
    public int StateOf(int spreadClass, int band) => (spreadClass * BandCount) + band;

    /// <summary>Whether f_b(i) is at least 0: where, with fixed interference, the optimum gives up as attempts run out.</summary>
    public bool GivesUp(int backlog, int state) => table.ValueAt(SignColumn(state), backlog) != 0;

    public int DeadlineAt(int backlog) => DeadlineVaries ? table.ValueAt(table.DeadlineColumn, backlog) : table.Deadline;

    public IEnumerable<(int Backlog, int Value)> LevelChanges(int attemptsLeft, int state) =>
        Changes(((attemptsLeft - 1) * table.StateCount) + state)
            .Select(change => (change.Backlog, table.LevelAt(change.Backlog, attemptsLeft, state)));

    public IEnumerable<(int Backlog, int Value)> StartLevelChanges(Scheme scheme = Scheme.Slbpc1) => Changes(StartColumn(scheme));

    public IEnumerable<(int Backlog, int Value)> SignChanges(int state) => Changes(SignColumn(state));

    private int StartColumn(Scheme scheme) => scheme == Scheme.Slbpc1 ? table.StartLevelColumn : table.SignColumn - 1;

    private int SignColumn(int state) => table.SignColumn + (state == table.StateCount - 1 ? table.SignCount - 1 : state % BandCount);

    private IEnumerable<(int Backlog, int Value)> Changes(int column)
    {
        int at = table.ColumnStart(column);
        yield return (1, table.Bytes[at] & TableFormat.ValueMask);
        for (; table.Bytes[at] >= TableFormat.MoreBit; at += TableFormat.ChangeBytes)
        {
            yield return (TableFormat.ReadUInt16(table.Bytes, at + 1), table.Bytes[at + TableFormat.ChangeBytes] & TableFormat.ValueMask);
        }
    }
}
