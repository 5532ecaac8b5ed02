using System.Buffers.Binary;
using Slbpc.Runtime;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Format;

/// <summary>Writes the bytes that <see cref="PolicyTable"/> reads. See docs/table-format.md.</summary>
internal static class TableEncoder
{
    public static byte[] Encode(TableContents table)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        int deadline = table.States[0].Actions.Length;
        bool deadlineVaries = table.Deadlines.Changes.Count > 1 || table.Deadlines.ValueAt(1) != deadline;
        WriteHeader(writer, table, deadline, deadlineVaries);
        WriteLevelsAndEdges(writer, table);
        if (table.Learning != null)
        {
            SectionEncoder.Write(writer, table.Radio!, table.Learning);
        }

        for (int attempt = 0; attempt < deadline; attempt++)
        {
            foreach (TableContents.State state in table.States)
            {
                WriteColumn(writer, state.Actions[attempt], waitAction: table.Powers.Length);
            }
        }

        if (deadlineVaries)
        {
            WriteColumn(writer, table.Deadlines);
        }

        WriteColumn(writer, table.StartLevels);
        if (table.Learning != null)
        {
            WriteColumn(writer, table.Slbpc2StartLevels ?? table.StartLevels);
        }

        // The signs do not depend on the class, so the last class's stand for all.
        foreach (TableContents.State state in table.States.TakeLast(table.Edges.Length + (table.Feedback == Feedback.Ack ? 2 : 1)))
        {
            WriteColumn(writer, state.Signs);
        }

        writer.Write(0);
        if (stream.Length > Limits.TableBytes)
        {
            throw new UnsolvableException(
                $"the table would have {stream.Length} bytes, past the limit of {Limits.TableBytes}. "
                + "Lower queue.backlog, queue.deadline, or the number of states or levels.");
        }

        byte[] bytes = stream.ToArray();
        int checksumAt = bytes.Length - TableFormat.ChecksumBytes;
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(TableFormat.LengthAt), bytes.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(checksumAt), TableFormat.Checksum(bytes, checksumAt));
        return bytes;
    }

    private static void WriteHeader(BinaryWriter writer, TableContents table, int deadline, bool deadlineVaries)
    {
        int flags = (table.Feedback == Feedback.Ack ? TableFormat.AckFeedbackFlag : 0)
            | (table.HasDbm ? TableFormat.DbmFlag : 0)
            | (table.FadeGuard ? TableFormat.FadeGuardFlag : 0)
            | (deadlineVaries ? TableFormat.DeadlineColumnFlag : 0);
        writer.Write(TableFormat.Magic);

        // A table that needs nothing of format 2 stays in format 1, which every runtime reads.
        writer.Write((byte)(table.Learning == null ? 1 : TableFormat.Version));
        writer.Write((byte)flags);
        writer.Write(0);
        writer.Write(checked((ushort)table.MaxBacklog));
        writer.Write((byte)deadline);
        writer.Write((byte)table.Powers.Length);
        writer.Write((byte)(table.Edges.Length + 1));
        writer.Write((byte)table.Smoothing);
        int gainByte = table.Feedback == Feedback.Ack
            ? SectionEncoder.Sixteenths(table.LossStepDb)
            : table.ExpectedGainDb + TableFormat.ReadingOffset ?? 0;
        writer.Write((byte)Math.Clamp(gainByte, 0, byte.MaxValue));
    }

    private static void WriteLevelsAndEdges(BinaryWriter writer, TableContents table)
    {
        foreach (double power in table.Powers)
        {
            if (table.HasDbm)
            {
                writer.Write(checked((sbyte)power));
            }
            else
            {
                writer.Write((float)Math.Abs(power));
            }
        }

        foreach (int edge in table.Edges)
        {
            writer.Write(checked((byte)(edge + (table.HasDbm ? TableFormat.ReadingOffset : 0))));
        }
    }

    private static void WriteColumn(BinaryWriter writer, BacklogColumn column, int waitAction = -1)
    {
        IReadOnlyList<BacklogColumn.Change> changes = column.Changes;
        for (int index = 0; index < changes.Count; index++)
        {
            int value = changes[index].Value == waitAction ? TableFormat.WaitValue : changes[index].Value;
            bool more = index + 1 < changes.Count;
            writer.Write((byte)(more ? value | TableFormat.MoreBit : value));
            if (more)
            {
                writer.Write(checked((ushort)changes[index + 1].Backlog));
            }
        }
    }
}
