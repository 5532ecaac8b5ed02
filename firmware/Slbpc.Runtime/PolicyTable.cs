using System;

namespace Slbpc.Runtime
{
    /// <summary>A checked table, read in place. Leave its bytes unchanged while it is in use.</summary>
    public sealed partial class PolicyTable
    {
        // TableCheck fills these in as it walks the bytes.
        internal readonly byte[] Bytes;
        internal int EdgesAt;
        internal int ColumnsAt;

        /// <summary>Where the learning section's body starts; 0 without one.</summary>
        internal int LearningAt;

        /// <summary>The first column after the DP's.</summary>
        internal int DeadlineColumn;
        internal int StartLevelColumn;

        /// <summary>Where every 2^<see cref="IndexShift"/>th column starts; null if each column is one byte.</summary>
        internal int[]? ColumnIndex;
        internal int IndexShift;

        private PolicyTable(byte[] bytes) => Bytes = bytes;

        /// <summary>The number of states. With ACK feedback the last one means that nothing has been heard.</summary>
        public int StateCount => DeadlineColumn / Deadline;

        /// <summary>The attempts a packet gets, D; the largest, where that depends on the backlog.</summary>
        public int Deadline => Bytes[TableFormat.DeadlineAt];

        /// <summary>The backlog of the last row, which larger backlogs use too.</summary>
        public int MaxBacklog => TableFormat.ReadUInt16(Bytes, TableFormat.BacklogAt);

        /// <summary>True if the state comes from a reading before each slot, false if from ACKs.</summary>
        public bool IsSensed => (Bytes[TableFormat.FlagsAt] & TableFormat.AckFeedbackFlag) == 0;

        /// <summary>True for a real radio. An abstract model's table has no dBm, and its readings are state numbers.</summary>
        public bool HasDbm => (Bytes[TableFormat.FlagsAt] & TableFormat.DbmFlag) != 0;

        /// <summary>True if the readings to report are the ACK's own, at the sender, rather than the frame's at the receiver.</summary>
        public bool ReadsAckSignal => LearningAt != 0 && Bytes[LearningAt + TableFormat.ReadingsAt] == TableFormat.AckSignalReadings;

        /// <summary>The ranges into which the edges cut the readings.</summary>
        internal int BandCount => Bytes[TableFormat.StatesAt];

        /// <summary>One for each band, and with ACK feedback one for having heard nothing.</summary>
        internal int SignCount => BandCount + (IsSensed ? 0 : 1);

        /// <summary>The first sign column. With a learning section, SLBPC2 has a start column of its own before it.</summary>
        internal int SignColumn => StartLevelColumn + (LearningAt == 0 ? 1 : 2);

        /// <summary>Checks and opens a table.</summary>
        /// <exception cref="ArgumentException">The table is damaged, cut or newer than this runtime.</exception>
        public static PolicyTable Load(byte[] bytes)
        {
            TableError error = TryLoad(bytes, out PolicyTable? table);
            return table ?? throw new ArgumentException(error == TableError.NewerVersion
                ? "The table needs a newer Slbpc.Runtime."
                : "The table is damaged or cut. Build it again.");
        }

        /// <summary>
        /// Checks and opens a table without throwing. <paramref name="table"/> is null unless the result is <see cref="TableError.None"/>.
        /// </summary>
        public static TableError TryLoad(byte[]? bytes, out PolicyTable? table)
        {
            table = null;
            TableError error = bytes == null ? TableError.NotATable : TableCheck.Envelope(bytes);
            if (error != TableError.None)
            {
                return error;
            }

            var opened = new PolicyTable(bytes!);
            error = TableCheck.IndexContents(opened);
            table = error == TableError.None ? opened : null;
            return error;
        }

        /// <summary>
        /// The DP level before any guard, or <see cref="PowerController.Wait"/>. Backlog and attempts count from 1, the state from 0.
        /// </summary>
        public int LevelAt(int backlog, int attemptsLeft, int state)
        {
            Require(attemptsLeft >= 1 && attemptsLeft <= Deadline && state >= 0 && state < StateCount);
            int value = ValueAt(((attemptsLeft - 1) * StateCount) + state, backlog);
            return value == TableFormat.WaitValue ? PowerController.Wait : value;
        }

        internal bool Has(int flag) => (Bytes[TableFormat.FlagsAt] & flag) != 0;

        internal int ValueAt(int column, int backlog)
        {
            byte[] bytes = Bytes;
            if (ColumnIndex == null)
            {
                return bytes[ColumnsAt + column];
            }

            int at = ColumnStart(column);
            while (bytes[at] >= TableFormat.MoreBit && backlog >= (bytes[at + 1] | (bytes[at + 2] << 8)))
            {
                at += TableFormat.ChangeBytes;
            }

            return bytes[at] & TableFormat.ValueMask;
        }

        internal int ColumnStart(int column)
        {
            if (ColumnIndex == null)
            {
                return ColumnsAt + column;
            }

            byte[] bytes = Bytes;
            int at = ColumnIndex[column >> IndexShift];
            for (int before = column & ((1 << IndexShift) - 1); before > 0; before--, at++)
            {
                while (bytes[at] >= TableFormat.MoreBit)
                {
                    at += TableFormat.ChangeBytes;
                }
            }

            return at;
        }

        private static void Require(bool inRange)
        {
            if (!inRange)
            {
                throw new ArgumentOutOfRangeException(null, "The table has no such level, rate, attempt or state.");
            }
        }
    }
}
