using System;

namespace Slbpc.Runtime
{
    // What a controller remembers, as bytes to keep over a deep sleep. docs/table-format.md has their layout, which C shares.
    public sealed partial class PowerController
    {
        /// <summary>The size of a saved state.</summary>
        public const int StateBytes = 16;

        private const int CheckAt = StateBytes - 2;

        /// <summary>Writes all that later decisions depend on, but for the limits, to <see cref="StateBytes"/> bytes.</summary>
        /// <exception cref="ArgumentException">The array has no room for them.</exception>
        public void Save(byte[] bytes, int offset = 0)
        {
            if (!Holds(bytes, offset))
            {
                throw new ArgumentException("The array needs room for PowerController.StateBytes.");
            }

            Learner? learner = _learner;
            bytes[offset] = (byte)(_rung | (_guard.Probing ? 0x80 : 0));
            bytes[offset + 1] = (byte)_retriesLeft;
            bytes[offset + 2] = (byte)_guard.Drops;
            bytes[offset + 3] = (byte)_guard.Patience;
            if (learner == null)
            {
                bytes[offset + 4] = (byte)_estimator.Band;
                Put(bytes, offset + 5, _estimator.RaiseDb);
                Put(bytes, offset + 7, (ushort)_random);
                Put(bytes, offset + 9, (ushort)(_random >> 16));
                bytes[offset + 11] = 0;
            }
            else
            {
                bytes[offset + 4] = (byte)learner.Spread;
                bytes[offset + 5] = (byte)learner.Floor;
                bytes[offset + 6] = (byte)learner.Check.Bias;
                bytes[offset + 7] = (byte)learner.Check.Doubt;
                bytes[offset + 8] = (byte)learner.Check.NoiseRiseDb;
                bytes[offset + 9] = (byte)learner.Check.LastReading;
                bytes[offset + 10] = (byte)learner.Check.LastPowerDbm;
                bytes[offset + 11] = (byte)(learner.Check.Suspicion | (learner.WasBare ? 4 : 0) | (learner.Misses << 3));
            }

            Put(bytes, offset + 12, _estimator.Gain | (_estimator.Heard << 12) | (_retrying ? 0x8000 : 0));
            Put(bytes, offset + CheckAt, CheckOf(bytes, offset));
        }

        /// <summary>
        /// Takes up a saved state; set any limits first. Returns false, changing nothing, if the bytes are cut or damaged,
        /// or are another table's or scheme's.
        /// </summary>
        public bool Restore(byte[]? bytes, int offset = 0)
        {
            if (bytes == null || !Holds(bytes, offset) || TableFormat.ReadUInt16(bytes, offset + CheckAt) != CheckOf(bytes, offset))
            {
                return false;
            }

            // One set of random bytes in 65,536 passes the check, and must not lead outside the table.
            Learner? learner = _learner;
            int rung = bytes[offset] & 0x7F;
            bool waited = rung == TableFormat.WaitValue;
            bool bandExists = learner != null || bytes[offset + 4] < _table.SignCount;
            if ((rung >= _table.RungCount && !waited) || bytes[offset + 1] >= _table.Deadline || !bandExists)
            {
                return false;
            }

            int packed = TableFormat.ReadUInt16(bytes, offset + 12);
            _rung = rung;
            Take(waited ? Wait : _guard.IsLimited ? _guard.WithinLimits(rung) : rung);
            _guard.Probing = bytes[offset] >= 0x80;
            _retriesLeft = bytes[offset + 1];
            _guard.Drops = bytes[offset + 2];
            _guard.Patience = bytes[offset + 3];
            _estimator.Gain = packed & 0xFFF;
            _estimator.Heard = (packed >> 12) & 7;
            _retrying = packed >= 0x8000;
            if (learner == null)
            {
                _estimator.Band = bytes[offset + 4];
                _estimator.RaiseDb = bytes[offset + 5];
                _random = unchecked((uint)TableFormat.ReadInt32(bytes, offset + 7));
                return true;
            }

            learner.Spread = bytes[offset + 4];
            learner.Floor = bytes[offset + 5];
            learner.Check.Bias = bytes[offset + 6];
            learner.Check.Doubt = bytes[offset + 7];
            learner.Check.NoiseRiseDb = TableFormat.ReadSigned(bytes, offset + 8);
            learner.Check.LastReading = bytes[offset + 9];
            learner.Check.LastPowerDbm = TableFormat.ReadSigned(bytes, offset + 10);
            learner.Check.Suspicion = bytes[offset + 11] & ReadingCheck.MaxSuspicion;
            learner.WasBare = (bytes[offset + 11] & 4) != 0;
            learner.Misses = bytes[offset + 11] >> 3;
            return true;
        }

        private static bool Holds(byte[]? bytes, int offset) => bytes != null && offset >= 0 && offset <= bytes.Length - StateBytes;

        private static void Put(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
        }

        /// <summary>CRC-16/MODBUS of the state, started from the scheme and half of the table's own checksum.</summary>
        private int CheckOf(byte[] bytes, int offset)
        {
            int crc = TableFormat.ReadUInt16(_table.Bytes, _table.Bytes.Length - 2) ^ (int)_scheme;
            for (int index = 0; index < CheckAt; index++)
            {
                crc ^= bytes[offset + index];
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc >> 1) ^ (-(crc & 1) & 0xA001);
                }
            }

            return crc;
        }
    }
}
