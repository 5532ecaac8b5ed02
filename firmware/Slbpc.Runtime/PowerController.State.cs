using System;

namespace Slbpc.Runtime
{
    // What a controller remembers, as bytes to keep over a deep sleep. docs/table-format.md has their layout, which the C controller shares.
    public sealed partial class PowerController
    {
        /// <summary>The size of a saved state.</summary>
        public const int StateBytes = 16;

        private const int CheckAt = StateBytes - 2;
        private const int TwelveBits = 0xFFF;

        /// <summary>Writes all that later decisions depend on, but for the limits, to <see cref="StateBytes"/> bytes.</summary>
        /// <exception cref="ArgumentException">The array has no room for them.</exception>
        public void Save(byte[] bytes, int offset = 0)
        {
            if (!Holds(bytes, offset))
            {
                throw new ArgumentException("The array needs room for PowerController.StateBytes.");
            }

            Learner? learner = _learner;
            int trust = learner == null ? 0 : learner.Check.Suspicion | (learner.Source << 2);
            Put(bytes, offset, _estimator.Gain | (_estimator.Heard << 12) | (_retrying ? 0x8000 : 0));
            Put(bytes, offset + 2, (_level + 1) | (trust << 12));
            bytes[offset + 4] = (byte)(_retriesLeft | (_guard.Probing ? 0x80 : 0));
            bytes[offset + 5] = (byte)_guard.Drops;
            bytes[offset + 6] = (byte)_guard.Patience;
            if (learner == null)
            {
                bytes[offset + 7] = (byte)_estimator.Band;
                Put(bytes, offset + 8, _estimator.RaiseDb);
                Put(bytes, offset + 10, (ushort)_random);
                Put(bytes, offset + 12, (ushort)(_random >> 16));
            }
            else
            {
                bytes[offset + 7] = (byte)learner.Spread;
                bytes[offset + 8] = (byte)learner.Floor;
                bytes[offset + 9] = (byte)learner.Check.Bias;
                bytes[offset + 10] = (byte)learner.Check.Ceiling;
                bytes[offset + 11] = (byte)learner.Check.NoiseRiseDb;
                bytes[offset + 12] = (byte)learner.Check.LastReading;
                bytes[offset + 13] = (byte)learner.Check.LastPowerDbm;
            }

            Put(bytes, offset + CheckAt, CheckOf(bytes, offset));
        }

        /// <summary>
        /// Takes up a saved state. Returns false, changing nothing, if the bytes are cut or damaged, or are another table's or scheme's.
        /// </summary>
        public bool Restore(byte[]? bytes, int offset = 0)
        {
            if (bytes == null || !Holds(bytes, offset) || TableFormat.ReadUInt16(bytes, offset + CheckAt) != CheckOf(bytes, offset))
            {
                return false;
            }

            Learner? learner = _learner;
            int first = TableFormat.ReadUInt16(bytes, offset);
            int second = TableFormat.ReadUInt16(bytes, offset + 2);
            int retriesLeft = bytes[offset + 4] & 0x7F;

            // One set of random bytes in 65,536 passes the check, and must not lead outside the table.
            bool bandExists = learner != null || bytes[offset + 7] < _table.SignCount;
            if ((second & TwelveBits) > _table.LevelCount || retriesLeft >= _table.Deadline || !bandExists)
            {
                return false;
            }

            _estimator.Gain = first & TwelveBits;
            _estimator.Heard = (first >> 12) & Estimator.MaxHeard;
            _retrying = first >= 0x8000;
            _level = (second & TwelveBits) - 1;
            _retriesLeft = retriesLeft;
            _guard.Probing = bytes[offset + 4] >= 0x80;
            _guard.Drops = bytes[offset + 5];
            _guard.Patience = bytes[offset + 6];
            if (learner == null)
            {
                _estimator.Band = bytes[offset + 7];
                _estimator.RaiseDb = bytes[offset + 8];
                _random = unchecked((uint)TableFormat.ReadInt32(bytes, offset + 10));
                return true;
            }

            _estimator.MoveTo(_estimator.Gain);
            learner.Check.Suspicion = (second >> 12) & ReadingCheck.MaxSuspicion;
            learner.Source = second >> 14;
            learner.Spread = bytes[offset + 7];
            learner.Floor = bytes[offset + 8];
            learner.Check.Bias = bytes[offset + 9];
            learner.Check.Ceiling = bytes[offset + 10];
            learner.Check.NoiseRiseDb = TableFormat.ReadSigned(bytes, offset + 11);
            learner.Check.LastReading = bytes[offset + 12];
            learner.Check.LastPowerDbm = TableFormat.ReadSigned(bytes, offset + 13);
            return true;
        }

        private static bool Holds(byte[]? bytes, int offset) => bytes != null && offset >= 0 && offset <= bytes.Length - StateBytes;

        private static void Put(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
        }

        /// <summary>CRC-16/MODBUS of the table's checksum and then the state, started from the scheme.</summary>
        private int CheckOf(byte[] bytes, int offset)
        {
            byte[] table = _table.Bytes;
            int crc = 0xFFFF ^ (int)_scheme;
            for (int index = -TableFormat.ChecksumBytes; index < CheckAt; index++)
            {
                crc ^= index < 0 ? table[table.Length + index] : bytes[offset + index];
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc >> 1) ^ (-(crc & 1) & 0xA001);
                }
            }

            return crc;
        }
    }
}
