using System;
using Slbpc.Runtime;

namespace Slbpc.DeviceTests.Support
{
    /// <summary>Small tables written out byte by byte, so that the tests need no solver and their answers can be read off.</summary>
    internal static class Tables
    {
        public const int ChecksumBytes = 4;

        /// <summary>
        /// ACK feedback with the fade guard; 2, 8, 14 and 20 dBm; 3 attempts; backlogs to 400.
        /// States: a path gain below -120 dB, one above, and nothing heard.
        /// </summary>
        public static byte[] Ack(
            int weakestDbm = 2, byte lossStep = 0) => Seal(7, 400, 3, 4, 2, smoothing: 1, gainByte: lossStep, new byte[]
        {
            (byte)weakestDbm, 8, 14, 20,
            256 - 120,
            3, 0x81, 10, 0, 2, 3,                       // 1 attempt left
            2, 0x80, 5, 0, 0x81, 44, 1, 2, 2,           // 2 left; the middle state changes at 5 and 300
            0x81, 4, 0, 2, 0, 0x81, 8, 0, 2,            // 3 left
            0x80, 3, 0, 0x81, 12, 0, 2,                 // SLBPC's start level
            0x80, 6, 0, 1, 0, 1,                        // the sign of f, by state
        });

        /// <summary>
        /// Sensed with the fade guard; the same levels; a path gain of -100 dB. States: noise below -95 dBm, and above, where it waits.
        /// </summary>
        public static byte[] Sensed() => Seal(6, 20, 3, 4, 2, smoothing: 0, gainByte: 256 - 100, new byte[]
        {
            2, 8, 14, 20,
            256 - 95,
            1, 3,
            0, 0x7F,
            0x80, 9, 0, 1, 0x7F,
            0x80, 7, 0, 2,
            0, 1,
        });

        /// <summary>An abstract model: powers 1, 2 and 4; two sensed states; 3 attempts, or 2 from a backlog of 6.</summary>
        public static byte[] Abstract() => Seal(8, 12, 3, 3, 2, smoothing: 0, gainByte: 0, new byte[]
        {
            0, 0, 0x80, 0x3F, 0, 0, 0, 0x40, 0, 0, 0x80, 0x40,
            1,
            2, 2, 1, 0x81, 3, 0, 2, 0, 1,
            0x83, 6, 0, 2,
            0x80, 4, 0, 1,
            1, 0,
        });

        /// <summary>
        /// Format 2, with 2 attempts. Rungs: 2, 8 and 14 dBm at SF7, and 14 dBm at SF9 and SF12. Two classes of spread and of floor,
        /// and bands of gain below -134 dB, to -120, and above.
        /// </summary>
        public static byte[] Learning() => Seal(7, 1, 2, 5, 3, smoothing: 2, gainByte: 0, new byte[]
        {
            2, 8, 14, 14, 14,
            256 - 134, 256 - 120,
            1, 34, 0,                                   // The rates section:
            3, 3, 2, 8, 14, 0, 0, 0, 1, 2,              // 3 rates, 3 powers, and each rung's rate
            7, 0x48, 0xE8, 1, 0xC8, 0x07, 0x88, 0xFF,   // SF7 at 125 kHz: -124.5 dBm, -7.5 dB
            9, 0x48, 0xE8, 1, 0x18, 0x08, 0x38, 0xFF,
            12, 0x48, 0xE8, 1, 0x90, 0x08, 0xC0, 0xFE,
            2, 8, 0,                                    // The learning section
            0, 0, 256 - 130, 256 - 153, 80, 2, 1, 48,
            0,
            4, 2, 0, 4, 3, 1, 3,                        // 1 attempt left
            3, 0, 0, 3, 1, 0, 2,                        // 2 left
            3, 2,                                       // SLBPC1's start level, and SLBPC2's
            1, 0, 1, 0,
        }, version: 2);

        public static PolicyTable Named(string name) => PolicyTable.Load(
            name == "ack" ? Ack()
            : name == "loss step" ? Ack(lossStep: 40)
            : name == "sensed" ? Sensed()
            : name == "learning" ? Learning()
            : Abstract());

        /// <summary>Rewrites the checksum: zip's CRC-32, here in its textbook unsigned form.</summary>
        public static byte[] Resealed(byte[] table)
        {
            int end = table.Length - ChecksumBytes;
            uint crc = uint.MaxValue;
            for (int at = 0; at < end; at++)
            {
                crc ^= table[at];
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xEDB88320;
                }
            }

            for (int at = 0; at < ChecksumBytes; at++)
            {
                table[end + at] = (byte)(~crc >> (8 * at));
            }

            return table;
        }

        private static byte[] Seal(
            byte flags, int backlog, byte deadline, byte levels, byte states, byte smoothing, byte gainByte, byte[] body, byte version = 1)
        {
            byte[] header =
            {
                0x53, 0x4C, 0x42, 0x50, version, flags, 0, 0, 0, 0,
                (byte)backlog, (byte)(backlog >> 8), deadline, levels, states, smoothing, gainByte,
            };
            var table = new byte[header.Length + body.Length + ChecksumBytes];
            header[6] = (byte)table.Length;
            header.CopyTo(table, 0);
            Array.Copy(body, 0, table, header.Length, body.Length);
            return Resealed(table);
        }
    }
}
