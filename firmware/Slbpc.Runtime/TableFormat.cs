namespace Slbpc.Runtime
{
    /// <summary>The byte layout of a table, for its readers and writers. See docs/table-format.md.</summary>
    internal static class TableFormat
    {
        /// <summary>"SLBP", read as a little-endian number.</summary>
        public const int Magic = 0x50424C53;

        /// <summary>The newest format. It is format 1 with sections before the columns.</summary>
        public const int Version = 2;

        public const int VersionAt = 4;
        public const int FlagsAt = 5;
        public const int LengthAt = 6;
        public const int BacklogAt = 10;
        public const int DeadlineAt = 12;
        public const int LevelsAt = 13;
        public const int StatesAt = 14;
        public const int SmoothingAt = 15;

        /// <summary>One byte with a meaning for each feedback: sensed, then ACK.</summary>
        public const int ExpectedGainAt = 16;
        public const int LossStepAt = 16;

        public const int HeaderBytes = 17;
        public const int ChecksumBytes = 4;

        public const int AckFeedbackFlag = 1;
        public const int DbmFlag = 2;
        public const int FadeGuardFlag = 4;
        public const int DeadlineColumnFlag = 8;
        public const int KnownFlags = 15;

        /// <summary>Set in a column's value byte when a 16-bit backlog and another value follow.</summary>
        public const int MoreBit = 0x80;
        public const int ValueMask = 0x7F;
        public const int ChangeBytes = 3;

        /// <summary>The DP value for a slot in which nothing is sent.</summary>
        public const int WaitValue = 0x7F;

        public const int MaxValue = 126;
        public const int MaxBacklog = 65535;
        public const int MaxSmoothing = 4;

        /// <summary>A reading in dB or dBm is negative, and is stored with this added.</summary>
        public const int ReadingOffset = 256;

        /// <summary>Gains, reaches and margins are kept in sixteenths of a dB.</summary>
        public const int FractionBits = 4;

        // A section is its kind, a 16-bit length and its body. The rates come first, and the learning second.
        public const int SectionHeaderBytes = 3;
        public const int EndOfSections = 0;
        public const int RatesSection = 1;
        public const int LearningSection = 2;
        public const int FirstSkippableSection = 128;

        // The rates section: two counts, the powers, each rung's rate, and a record for each rate.
        public const int RateCountAt = 0;
        public const int PowerCountAt = 1;
        public const int PowersAt = 2;
        public const int MaxRates = 16;
        public const int RateBytes = 8;
        public const int RateWidthAt = 1;
        public const int RateSensitivityAt = 4;
        public const int RateSnrAt = 6;
        public const int MaxSensitivity = 250 << FractionBits;
        public const int MaxSnr = 100 << FractionBits;

        // The learning section: these bytes, then the edges of the spread's classes.
        public const int ReadingsAt = 0;
        public const int AckDbmAt = 1;
        public const int StartGainAt = 2;
        public const int LeastGainAt = 3;
        public const int StartSpreadAt = 4;
        public const int FirstProbeAt = 5;
        public const int SpreadEdgeCountAt = 6;
        public const int SpreadEdgesAt = 7;
        public const int MaxSpreadEdges = 7;
        public const int MaxFirstProbe = 64;

        public const int AckSignalReadings = 1;
        public const int NoReadings = 2;

        public static int ReadSigned(byte[] bytes, int at) => (bytes[at] ^ 0x80) - 0x80;

        public static int ReadInt16(byte[] bytes, int at) => (ReadUInt16(bytes, at) ^ 0x8000) - 0x8000;

        public static int ReadUInt16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

        public static int ReadInt32(byte[] bytes, int at) => ReadUInt16(bytes, at) | (ReadUInt16(bytes, at + 2) << 16);

        /// <summary>CRC-32 as in zip, in signed arithmetic because nanoCLR keeps a cast uint unsigned.</summary>
        public static int Checksum(byte[] bytes, int count)
        {
            const int Polynomial = unchecked((int)0xEDB88320);
            int crc = -1;
            for (int at = 0; at < count; at++)
            {
                crc ^= bytes[at];
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = ((crc >> 1) & int.MaxValue) ^ (-(crc & 1) & Polynomial);
                }
            }

            return ~crc;
        }
    }
}
