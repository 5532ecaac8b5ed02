namespace Slbpc.Runtime
{
    /// <summary>Everything that is checked at load, so that the per-slot path need check nothing.</summary>
    internal static class TableCheck
    {
        /// <summary>Bounds the heap that a table takes, however many columns it has.</summary>
        private const int LongestIndex = 80;

        /// <summary>Checks the header and checksum, which is enough to size the table's index safely.</summary>
        public static TableError Envelope(byte[] bytes)
        {
            int checksumAt = bytes.Length - TableFormat.ChecksumBytes;
            if (bytes.Length >= 4 && TableFormat.ReadInt32(bytes, 0) != TableFormat.Magic)
            {
                return TableError.NotATable;
            }

            if (checksumAt < TableFormat.HeaderBytes)
            {
                return TableError.Truncated;
            }

            if (bytes[TableFormat.VersionAt] > TableFormat.Version)
            {
                return TableError.NewerVersion;
            }

            int length = TableFormat.ReadInt32(bytes, TableFormat.LengthAt);
            if (length > bytes.Length)
            {
                return TableError.Truncated;
            }

            if (length != bytes.Length || TableFormat.Checksum(bytes, checksumAt) != TableFormat.ReadInt32(bytes, checksumAt))
            {
                return TableError.Damaged;
            }

            bool sound = bytes[TableFormat.VersionAt] >= 1
                && bytes[TableFormat.FlagsAt] <= TableFormat.KnownFlags
                && bytes[TableFormat.SmoothingAt] <= TableFormat.MaxSmoothing
                && TableFormat.ReadUInt16(bytes, TableFormat.BacklogAt) > 0
                && bytes[TableFormat.DeadlineAt] * bytes[TableFormat.StatesAt] < length;
            for (int at = TableFormat.DeadlineAt; at <= TableFormat.StatesAt; at++)
            {
                sound &= bytes[at] >= 1 && bytes[at] <= TableFormat.MaxValue;
            }

            return sound ? TableError.None : TableError.Malformed;
        }

        /// <summary>Walks the levels, edges, sections and columns once, noting where each starts.</summary>
        public static TableError IndexContents(PolicyTable table)
        {
            byte[] bytes = table.Bytes;
            int end = bytes.Length - TableFormat.ChecksumBytes;
            table.RateCount = 1;
            table.PowerCount = table.RungCount;
            table.EdgesAt = TableFormat.HeaderBytes + (table.RungCount * (table.HasDbm ? 1 : 4));
            table.ColumnsAt = table.EdgesAt + table.BandCount - 1;
            if (table.ColumnsAt >= end || !SectionCheck.Rises(bytes, table.EdgesAt, table.BandCount - 1, signed: false))
            {
                return TableError.Malformed;
            }

            TableError error = bytes[TableFormat.VersionAt] == 1 ? TableError.None : SectionCheck.Index(table, end);
            if (error != TableError.None)
            {
                return error;
            }

            int states = (SectionCheck.ClassCount(table) * table.BandCount) + (table.IsSensed ? 0 : 1);
            table.DeadlineColumn = table.Deadline * states;
            table.StartLevelColumn = table.DeadlineColumn + (table.Has(TableFormat.DeadlineColumnFlag) ? 1 : 0);
            return LevelsRise(table) && IndexColumns(table, end) ? TableError.None : TableError.Malformed;
        }

        private static bool IndexColumns(PolicyTable table, int end)
        {
            int columns = table.SignColumn + table.SignCount;
            while (columns >> table.IndexShift >= LongestIndex)
            {
                table.IndexShift++;
            }

            int at = table.ColumnsAt;
            table.ColumnIndex = end - at == columns ? null : new int[(columns >> table.IndexShift) + 1];
            for (int column = 0; column < columns && at > 0; column++)
            {
                if (table.ColumnIndex != null && (column & ((1 << table.IndexShift) - 1)) == 0)
                {
                    table.ColumnIndex[column >> table.IndexShift] = at;
                }

                at = EndOfColumn(table, column, at, end);
            }

            return at == end;
        }

        /// <summary>Where the next column starts, or 0 if this one is malformed.</summary>
        private static int EndOfColumn(PolicyTable table, int column, int at, int end)
        {
            byte[] bytes = table.Bytes;
            for (int from = 1; at < end && Allows(table, column, bytes[at] & TableFormat.ValueMask); at += TableFormat.ChangeBytes)
            {
                if (bytes[at] < TableFormat.MoreBit)
                {
                    return at + 1;
                }

                int next = TableFormat.ReadUInt16(bytes, at + 1);
                if (next <= from || next > table.MaxBacklog)
                {
                    break;
                }

                from = next;
            }

            return 0;
        }

        private static bool LevelsRise(PolicyTable table)
        {
            // The bits of finite, non-negative floats sort as the floats do.
            const int InfinityBits = 0x7F800000;
            int previous = table.HasDbm ? int.MinValue : -1;
            for (int level = 0; level < table.RungCount; level++)
            {
                int reach = table.HasDbm ? table.ReachAt(level) : TableFormat.ReadInt32(table.Bytes, TableFormat.HeaderBytes + (4 * level));

                // Rungs at two rates may be nearer in reach than the table can tell.
                bool mayTie = level > 0 && table.RateAt(level) != table.RateAt(level - 1);
                if (reach < previous || (reach == previous && !mayTie) || reach >= InfinityBits)
                {
                    return false;
                }

                previous = reach;
            }

            return true;
        }

        private static bool Allows(PolicyTable table, int column, int value)
        {
            if (column < table.DeadlineColumn)
            {
                return value < table.RungCount || (value == TableFormat.WaitValue && table.LearningAt == 0);
            }

            if (column < table.StartLevelColumn)
            {
                return value >= 1 && value <= table.Deadline;
            }

            return value < (column < table.SignColumn ? table.RungCount : 2);
        }
    }
}
