namespace Slbpc.Runtime
{
    /// <summary>Checks the sections of a format 2 table, and notes where the known ones are.</summary>
    internal static class SectionCheck
    {
        /// <summary>The C controller keeps its offsets in an int, which may have 16 bits.</summary>
        private const int LastColumnsAt = 32767;

        /// <summary>Starts at <see cref="PolicyTable.ColumnsAt"/>, and moves it past the sections.</summary>
        public static TableError Index(PolicyTable table, int end)
        {
            byte[] bytes = table.Bytes;
            int at = table.ColumnsAt;
            for (int count = 1; bytes[at] != TableFormat.EndOfSections; count++)
            {
                int kind = bytes[at];
                int length = TableFormat.ReadUInt16(bytes, at + 1);
                int body = at + TableFormat.SectionHeaderBytes;
                at = body + length;
                bool isKnown = count <= TableFormat.LearningSection;
                if (at >= end || (isKnown ? kind != count : kind <= TableFormat.LearningSection)
                    || (kind == TableFormat.RatesSection && !IndexRates(table, body, length))
                    || (kind == TableFormat.LearningSection && !IndexLearning(table, body, length)))
                {
                    return TableError.Malformed;
                }

                if (!isKnown && kind < TableFormat.FirstSkippableSection)
                {
                    return TableError.NewerVersion;
                }
            }

            table.ColumnsAt = at + 1;
            return table.LearningAt != 0 && table.ColumnsAt <= LastColumnsAt ? TableError.None : TableError.Malformed;
        }

        /// <summary>How many classes of spread the policy tells apart.</summary>
        public static int ClassCount(PolicyTable table) =>
            table.LearningAt == 0 ? 1 : table.Bytes[table.LearningAt + TableFormat.SpreadEdgeCountAt] + 1;

        public static bool Rises(byte[] bytes, int from, int count, bool signed)
        {
            int flip = signed ? 0x80 : 0;
            for (int at = from + 1; at < from + count; at++)
            {
                if ((bytes[at] ^ flip) <= (bytes[at - 1] ^ flip))
                {
                    return false;
                }
            }

            return true;
        }

        private static bool IndexRates(PolicyTable table, int body, int length)
        {
            byte[] bytes = table.Bytes;
            int rates = bytes[body + TableFormat.RateCountAt];
            int powers = bytes[body + TableFormat.PowerCountAt];
            bool sound = table.HasDbm && rates >= 1 && rates <= TableFormat.MaxRates
                && (rates == 1 ? powers == 0 : powers >= 1 && powers <= TableFormat.MaxValue);

            // With one rate the rungs are all the powers, so neither list is stored.
            int rungs = rates == 1 ? 0 : table.RungCount;
            int recordsAt = body + TableFormat.PowersAt + powers + rungs;
            if (!sound || recordsAt + (rates * TableFormat.RateBytes) != body + length)
            {
                return false;
            }

            table.RateCount = rates;
            table.RateRecordsAt = recordsAt;
            if (rates > 1)
            {
                table.PowerCount = powers;
                table.RungRatesAt = recordsAt - rungs;
            }

            for (int rung = 0; rung < rungs; rung++)
            {
                sound &= table.RateAt(rung) < rates && table.DbmAt(rung) <= table.DbmAt(table.LevelCount - 1);
            }

            return sound && Rises(bytes, body + TableFormat.PowersAt, powers, signed: true) && RatesAreInOrder(table);
        }

        private static bool RatesAreInOrder(PolicyTable table)
        {
            for (int rate = 0, previous = 0; rate < table.RateCount; rate++)
            {
                int sensitivity = TableFormat.ReadUInt16(table.Bytes, table.RecordOf(rate) + TableFormat.RateSensitivityAt);
                int snr = TableFormat.ReadInt16(table.Bytes, table.RecordOf(rate) + TableFormat.RateSnrAt);
                bool snrIsSound = snr >= -TableFormat.MaxSnr && snr <= TableFormat.MaxSnr;
                if (sensitivity < previous || sensitivity > TableFormat.MaxSensitivity || !snrIsSound)
                {
                    return false;
                }

                previous = sensitivity;
            }

            return true;
        }

        private static bool IndexLearning(PolicyTable table, int body, int length)
        {
            if (table.IsSensed || length < TableFormat.SpreadEdgesAt)
            {
                return false;
            }

            byte[] bytes = table.Bytes;
            int spreadEdges = bytes[body + TableFormat.SpreadEdgeCountAt];
            int firstProbe = bytes[body + TableFormat.FirstProbeAt];
            table.LearningAt = body;
            return length == TableFormat.SpreadEdgesAt + spreadEdges
                && bytes[body + TableFormat.ReadingsAt] <= TableFormat.NoReadings
                && firstProbe >= 1 && firstProbe <= TableFormat.MaxFirstProbe
                && spreadEdges <= TableFormat.MaxSpreadEdges
                && Rises(bytes, body + TableFormat.SpreadEdgesAt, spreadEdges, signed: false);
        }
    }
}
