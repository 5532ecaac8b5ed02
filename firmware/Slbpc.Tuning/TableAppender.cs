using System;
using Slbpc.Runtime;

namespace Slbpc.Tuning
{
    /// <summary>Adds columns, as change points, to the first part of a table.</summary>
    internal sealed class TableAppender
    {
        private const int Spare = 64;

        private byte[] _bytes;
        private int _length;

        public TableAppender(byte[] table, int keptBytes)
        {
            _bytes = table;
            _length = keptBytes;
            Resize(keptBytes + Spare);
        }

        /// <summary>Takes a column's values in order of backlog. Backlog 1 starts a new column.</summary>
        public void Add(int backlog, int value)
        {
            if (backlog > 1 && value == _bytes[_length - 1])
            {
                return;
            }

            if (_length + TableFormat.ChangeBytes > _bytes.Length)
            {
                Resize(_length + Spare);
            }

            if (backlog > 1)
            {
                _bytes[_length - 1] = (byte)(_bytes[_length - 1] | TableFormat.MoreBit);
                _bytes[_length++] = (byte)backlog;
                _bytes[_length++] = (byte)(backlog >> 8);
            }

            _bytes[_length++] = (byte)value;
        }

        public byte[] Finish()
        {
            Resize(_length + TableFormat.ChecksumBytes);
            WriteInt32(TableFormat.LengthAt, _bytes.Length);
            WriteInt32(_length, TableFormat.Checksum(_bytes, _length));
            return _bytes;
        }

        private void Resize(int size)
        {
            var resized = new byte[size];
            Array.Copy(_bytes, resized, _length);
            _bytes = resized;
        }

        private void WriteInt32(int at, int value)
        {
            for (int index = 0; index < 4; index++)
            {
                _bytes[at + index] = (byte)(value >> (8 * index));
            }
        }
    }
}
