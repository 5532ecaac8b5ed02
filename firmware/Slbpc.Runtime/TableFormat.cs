namespace Slbpc.Runtime
{
    /// <summary>The byte layout of a table, for its readers and writers. See docs/table-format.md.</summary>
    internal static class TableFormat
    {
        /// <summary>"SLBP", read as a little-endian number.</summary>
        public const int Magic = 0x50424C53;
        public const int Version = 1;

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
