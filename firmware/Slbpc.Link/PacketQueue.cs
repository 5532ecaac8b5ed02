using System;

namespace Slbpc.Link
{
    /// <summary>A ring of payloads in memory that is allocated once.</summary>
    internal sealed class PacketQueue
    {
        private readonly byte[] _payloads;
        private readonly byte[] _lengths;
        private readonly int _maxLength;
        private int _head;

        public PacketQueue(int capacity, int maxLength)
        {
            Require.That(capacity >= 1 && capacity <= ushort.MaxValue, "The queue must hold 1 to 65535 packets.");
            _payloads = new byte[capacity * maxLength];
            _lengths = new byte[capacity];
            _maxLength = maxLength;
        }

        public int Count { get; private set; }

        public int HeadLength => _lengths[_head];

        public bool TryAdd(byte[] payload, int length)
        {
            if (length < 0 || length > _maxLength || length > payload.Length)
            {
                throw new ArgumentException("The length must be within the payload's array and MaxPayloadBytes.");
            }

            if (Count == _lengths.Length)
            {
                return false;
            }

            int place = (_head + Count) % _lengths.Length;
            Array.Copy(payload, 0, _payloads, place * _maxLength, length);
            _lengths[place] = (byte)length;
            Count++;
            return true;
        }

        public void CopyHeadTo(byte[] frame, int at) => Array.Copy(_payloads, _head * _maxLength, frame, at, _lengths[_head]);

        public void RemoveHead()
        {
            _head = (_head + 1) % _lengths.Length;
            Count--;
        }
    }
}
