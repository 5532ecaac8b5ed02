namespace Slbpc.Link
{
    /// <summary>Writes and checks one node's frames. See docs/frames.md.</summary>
    internal sealed class FrameCodec
    {
        public const int DataKind = 0xA0;
        public const int AckKind = 0xC0;

        public const int SourceAt = 2;
        public const int PowerAt = 6;
        public const int BodyAt = 7;
        public const int AckRssiAt = 7;
        public const int AckSnrAt = 8;
        public const int SequenceMask = 0xFFFFFF;

        /// <summary>The age code of a packet's first frame.</summary>
        public const int FirstFrame = 0;

        private const int KindMask = 0xE0;
        private const int AgeMask = 0x1F;
        private const int DestinationAt = 1;
        private const int SequenceAt = 3;
        private const int CheckBytes = 2;

        // Covers the time from writing a frame to sending it.
        private const int AgeSlackMicroseconds = 250000;

        private static readonly ushort[] CrcOfByte = MakeCrcTable();

        private readonly int _address;
        private readonly int _crcStart;

        public FrameCodec(LinkSettings settings)
        {
            _address = settings.Address;
            _crcStart = 0xFFFF ^ settings.Network;
        }

        public static int Sequence(byte[] frame) => frame[SequenceAt] | (frame[SequenceAt + 1] << 8) | (frame[SequenceAt + 2] << 16);

        public static int Signed(byte[] frame, int at) => (frame[at] ^ 0x80) - 0x80;

        /// <summary>The least n from 1 whose 2^n ms surely exceed this age on the other end's clock. The last code means any age.</summary>
        public static int AgeCode(long ageMicroseconds)
        {
            long bound = ageMicroseconds + (ageMicroseconds >> 4) + AgeSlackMicroseconds;
            int code = 1;
            while (code < AgeMask && (1000L << code) < bound)
            {
                code++;
            }

            return code;
        }

        /// <summary>Whether no frame of this packet can have been sent more than so long before this one.</summary>
        public static bool IsYoungerThan(byte[] frame, long microseconds)
        {
            int code = frame[0] & AgeMask;
            return code == FirstFrame || (code < AgeMask && (1000L << code) <= microseconds);
        }

        /// <summary>Puts the header before, and the check after, a body that is in place. The length is the whole frame's.</summary>
        public void Seal(byte[] frame, int length, int kindAndAge, int destination, int sequence, int powerDbm)
        {
            frame[0] = (byte)kindAndAge;
            frame[DestinationAt] = (byte)destination;
            frame[SourceAt] = (byte)_address;
            frame[SequenceAt] = (byte)sequence;
            frame[SequenceAt + 1] = (byte)(sequence >> 8);
            frame[SequenceAt + 2] = (byte)(sequence >> 16);
            frame[PowerAt] = (byte)powerDbm;
            AddCheck(frame, length);
        }

        /// <summary>Makes the last two bytes the check of the others.</summary>
        public void AddCheck(byte[] bytes, int length)
        {
            int crc = Crc(bytes, length - CheckBytes);
            bytes[length - 2] = (byte)crc;
            bytes[length - 1] = (byte)(crc >> 8);
        }

        public bool PassesCheck(byte[] bytes, int length) => Crc(bytes, length) == 0;

        /// <summary>Whether this is a whole frame of the kind, for this node, on this network.</summary>
        public bool IsForUs(byte[] frame, int length, int kind) =>
            length >= Frame.OverheadBytes && (frame[0] & KindMask) == kind && frame[DestinationAt] == _address
            && PassesCheck(frame, length);

        /// <summary>CRC-16/MODBUS. The chips use another polynomial, so what slips past theirs is no likelier to slip past this.</summary>
        private static ushort[] MakeCrcTable()
        {
            var table = new ushort[256];
            for (int value = 0; value < table.Length; value++)
            {
                int crc = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc >> 1) ^ (-(crc & 1) & 0xA001);
                }

                table[value] = (ushort)crc;
            }

            return table;
        }

        private int Crc(byte[] frame, int count)
        {
            ushort[] table = CrcOfByte;
            int crc = _crcStart;
            for (int at = 0; at < count; at++)
            {
                crc = (crc >> 8) ^ table[(crc ^ frame[at]) & 0xFF];
            }

            return crc;
        }
    }
}
