using Slbpc.Runtime;

namespace Slbpc.Link
{
    /// <summary>
    /// What a sender keeps over a deep sleep. A record is erased as it is taken, so that none can be used twice:
    /// an old one would hand out sequence numbers and air time that are already spent.
    /// </summary>
    internal sealed class SleepRecord
    {
        // The first byte is the version, and the last two are the check. Numbers take four bytes, lowest first.
        public const int SequenceAt = 1;
        public const int FramesAt = 5;
        public const int ReadingsAt = 9;
        public const int BudgetAt = 13;
        public const int ControllerAt = 17;

        private const int Length = ControllerAt + PowerController.StateBytes + 2;
        private const byte Version = 1;

        private readonly ISleepHardware _board;
        private readonly FrameCodec _codec;
        private readonly byte[] _erased = new byte[Length];
        private readonly byte[] _readBack = new byte[Length];
        private bool _mayBeWhole;

        public SleepRecord(ISleepHardware board, FrameCodec codec)
        {
            _board = board;
            _codec = codec;
        }

        public byte[] Bytes { get; } = new byte[Length];

        public int Get(int at) => Bytes[at] | (Bytes[at + 1] << 8) | (Bytes[at + 2] << 16) | (Bytes[at + 3] << 24);

        public void Set(int at, int value)
        {
            for (int place = 0; place < 4; place++)
            {
                Bytes[at + place] = (byte)(value >> (8 * place));
            }
        }

        /// <summary>Returns whether the store held a whole record, and no longer does.</summary>
        public bool TryTake() =>
            _board.TryReadRecord(Bytes) && Bytes[0] == Version && _codec.PassesCheck(Bytes, Length) && TryErase();

        public bool TryStore()
        {
            // Were this write lost in the sleep, an older record must not be found in its place.
            if (_mayBeWhole && !TryErase())
            {
                return false;
            }

            Bytes[0] = Version;
            _codec.AddCheck(Bytes, Length);
            return TryWrite(Bytes);
        }

        public bool TryErase()
        {
            _mayBeWhole = !TryWrite(_erased);
            return !_mayBeWhole;
        }

        private bool TryWrite(byte[] bytes)
        {
            _board.WriteRecord(bytes);
            bool same = _board.TryReadRecord(_readBack);
            for (int at = 0; at < Length; at++)
            {
                same &= _readBack[at] == bytes[at];
            }

            return same;
        }
    }
}
