using System;

namespace Slbpc.Runtime
{
    /// <summary>A checked table, read in place. Leave its bytes unchanged while it is in use.</summary>
    public sealed class PolicyTable
    {
        internal readonly byte[] Bytes;
        internal readonly int EdgesAt;
        internal readonly int[] ColumnStarts;
        internal readonly int DeadlineColumn;
        internal readonly int StartLevelColumn;
        internal readonly int Flags;

        private PolicyTable(byte[] bytes)
        {
            Bytes = bytes;
            Flags = bytes[TableFormat.FlagsAt];
            EdgesAt = TableFormat.HeaderBytes + (LevelCount * (HasDbm ? 1 : 4));
            DeadlineColumn = Deadline * StateCount;
            StartLevelColumn = DeadlineColumn + ((Flags & TableFormat.DeadlineColumnFlag) != 0 ? 1 : 0);
            ColumnStarts = new int[StartLevelColumn + 1 + StateCount];
        }

        /// <summary>The number of power levels. Level 0 is the weakest.</summary>
        public int LevelCount => Bytes[TableFormat.LevelsAt];

        /// <summary>The number of states. With ACK feedback the last one means that nothing was heard of the previous packet.</summary>
        public int StateCount => Bytes[TableFormat.StatesAt] + (IsSensed ? 0 : 1);

        /// <summary>The attempts a packet gets, D; the largest, where that depends on the backlog.</summary>
        public int Deadline => Bytes[TableFormat.DeadlineAt];

        /// <summary>The backlog of the last row, which larger backlogs use too.</summary>
        public int MaxBacklog => TableFormat.ReadUInt16(Bytes, TableFormat.BacklogAt);

        /// <summary>True if the state comes from a reading before each slot, false if from the RSSI in ACKs.</summary>
        public bool IsSensed => (Flags & TableFormat.AckFeedbackFlag) == 0;

        /// <summary>True for a real radio. An abstract model's table has no dBm, and its readings are state numbers.</summary>
        public bool HasDbm => (Flags & TableFormat.DbmFlag) != 0;

        /// <summary>Checks and opens a table.</summary>
        /// <exception cref="ArgumentException">The table is damaged, cut or newer than this runtime.</exception>
        public static PolicyTable Load(byte[] bytes)
        {
            TableError error = TryLoad(bytes, out PolicyTable? table);
            return table ?? throw new ArgumentException(error == TableError.NewerVersion
                ? "The table needs a newer Slbpc.Runtime."
                : "The table is damaged or cut. Build it again.");
        }

        /// <summary>Checks and opens a table without throwing. <paramref name="table"/> is null unless the result is <see cref="TableError.None"/>.</summary>
        public static TableError TryLoad(byte[]? bytes, out PolicyTable? table)
        {
            table = null;
            TableError error = bytes == null ? TableError.NotATable : TableCheck.Envelope(bytes);
            if (error != TableError.None)
            {
                return error;
            }

            var opened = new PolicyTable(bytes!);
            if (!TableCheck.IndexContents(opened))
            {
                return TableError.Malformed;
            }

            table = opened;
            return TableError.None;
        }

        /// <summary>The power to set for a level; 0 where <see cref="HasDbm"/> is false.</summary>
        public int PowerDbm(int level)
        {
            Require(level >= 0 && level < LevelCount);
            return HasDbm ? (Bytes[TableFormat.HeaderBytes + level] ^ 0x80) - 0x80 : 0;
        }

        /// <summary>The DP level before any guard, or <see cref="PowerController.Wait"/>. Backlog and attempts count from 1, the state from 0.</summary>
        public int LevelAt(int backlog, int attemptsLeft, int state)
        {
            Require(attemptsLeft >= 1 && attemptsLeft <= Deadline && state >= 0 && state < StateCount);
            int value = ValueAt(((attemptsLeft - 1) * StateCount) + state, backlog);
            return value == TableFormat.WaitValue ? PowerController.Wait : value;
        }

        internal int ValueAt(int column, int backlog)
        {
            byte[] bytes = Bytes;
            int at = ColumnStarts[column];
            while (bytes[at] >= TableFormat.MoreBit && backlog >= (bytes[at + 1] | (bytes[at + 2] << 8)))
            {
                at += TableFormat.ChangeBytes;
            }

            return bytes[at] & TableFormat.ValueMask;
        }

        private static void Require(bool inRange)
        {
            if (!inRange)
            {
                throw new ArgumentOutOfRangeException(null, "The table has no such level, attempt or state.");
            }
        }
    }
}
