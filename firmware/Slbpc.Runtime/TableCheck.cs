namespace Slbpc.Runtime
{
    /// <summary>Everything that is checked at load, so that the per-slot path need check nothing.</summary>
    internal static class TableCheck
    {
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

            bool sound = bytes[TableFormat.VersionAt] == TableFormat.Version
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

        /// <summary>Walks the levels, edges and columns once, noting where each column starts.</summary>
        public static bool IndexContents(PolicyTable table)
        {
            byte[] bytes = table.Bytes;
            int end = bytes.Length - TableFormat.ChecksumBytes;
            int at = table.EdgesAt + bytes[TableFormat.StatesAt] - 1;
            if (at >= end || !LevelsRise(table))
            {
                return false;
            }

            for (int edge = table.EdgesAt + 1; edge < at; edge++)
            {
                if (bytes[edge] <= bytes[edge - 1])
                {
                    return false;
                }
            }

            for (int column = 0; column < table.ColumnStarts.Length; column++)
            {
                table.ColumnStarts[column] = at;
                int from = 1;
                while (true)
                {
                    if (at >= end || !Allows(table, column, bytes[at] & TableFormat.ValueMask))
                    {
                        return false;
                    }

                    if (bytes[at] < TableFormat.MoreBit)
                    {
                        break;
                    }

                    int next = TableFormat.ReadUInt16(bytes, at + 1);
                    if (next <= from || next > table.MaxBacklog)
                    {
                        return false;
                    }

                    from = next;
                    at += TableFormat.ChangeBytes;
                }

                at++;
            }

            return at == end;
        }

        private static bool LevelsRise(PolicyTable table)
        {
            // The bits of finite, non-negative floats sort as the floats do.
            const int InfinityBits = 0x7F800000;
            int previous = table.HasDbm ? -129 : -1;
            for (int level = 0; level < table.LevelCount; level++)
            {
                int power = table.HasDbm ? table.PowerDbm(level) : TableFormat.ReadInt32(table.Bytes, TableFormat.HeaderBytes + (4 * level));
                if (power <= previous || power >= InfinityBits)
                {
                    return false;
                }

                previous = power;
            }

            return true;
        }

        private static bool Allows(PolicyTable table, int column, int value)
        {
            if (column < table.DeadlineColumn)
            {
                return value < table.LevelCount || value == TableFormat.WaitValue;
            }

            if (column < table.StartLevelColumn)
            {
                return value >= 1 && value <= table.Deadline;
            }

            return value < (column == table.StartLevelColumn ? table.LevelCount : 2);
        }
    }
}
