using System;
using Slbpc.Link.Radios;

namespace Slbpc.Link
{
    /// <summary>
    /// Acknowledges frames from any sender on its network and gives each packet to the app at most once.
    /// It allocates nothing after construction, and is not thread-safe.
    /// </summary>
    public sealed class LinkReceiver
    {
        /// <summary>From <see cref="Poll"/>: there is no new packet.</summary>
        public const int NoPacket = -1;

        private const int Addresses = 256;
        private const int Unknown = -1;

        private readonly LoRaRadio _radio;
        private readonly RateScanner _scanner;
        private readonly FrameCodec _codec;
        private readonly byte[] _frame;
        private readonly byte[] _ack = new byte[Frame.AckBytes];
        private readonly int _ackDbm;

        // For each sender: its last packet delivered, and when. Until there is one, when this receiver started.
        private readonly int[] _lastSequence = new int[Addresses];
        private readonly long[] _lastDeliveredAt = new long[Addresses];

        private long _polledAt;

        /// <summary>Makes a receiver, which listens from the first <see cref="Poll"/>.</summary>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public LinkReceiver(LoRaRadio radio, LinkSettings settings)
        {
            _frame = new byte[settings.CheckedFrameBytes()];
            Require.That(radio.CanEverTransmit(Frame.AckBytes), "An ACK takes more than half of an hour's duty cycle.");
            _radio = radio;
            _scanner = new RateScanner(radio);
            Modulation = radio.Rates.Ack(0);
            _codec = new FrameCodec(settings);
            _ackDbm = radio.Limit(settings.AckDbm);
            _polledAt = radio.Hardware.NowMicroseconds;
            for (int address = 0; address < Addresses; address++)
            {
                _lastSequence[address] = Unknown;
                _lastDeliveredAt[address] = _polledAt;
            }
        }

        /// <summary>The sender of the last packet.</summary>
        public int Source { get; private set; }

        /// <summary>The 24-bit number that its sender gave the last packet.</summary>
        public int Sequence { get; private set; }

        /// <summary>The rate of the last packet.</summary>
        public LoRaModulation Modulation { get; private set; }

        /// <summary>The power that the last packet was sent at, as its frame says.</summary>
        public int PowerDbm { get; private set; }

        /// <summary>The RSSI of the last packet.</summary>
        public int RssiDbm { get; private set; }

        /// <summary>The SNR of the last packet.</summary>
        public int SnrDb { get; private set; }

        /// <summary>The running totals.</summary>
        public ReceiverCounters Counters { get; } = new ReceiverCounters();

        /// <summary>
        /// Answers a frame if one has arrived. Returns the length of a new packet, copied to <paramref name="payload"/>,
        /// or <see cref="NoPacket"/>. Call it every few milliseconds: the sender does not wait long for its ACK.
        /// With several rates, call it again within a millisecond; it waits for the check in progress, some 90 ms at SF12.
        /// </summary>
        /// <exception cref="ArgumentException">The array is shorter than <see cref="LinkSettings.MaxPayloadBytes"/>.</exception>
        public int Poll(byte[] payload)
        {
            if (payload.Length < _frame.Length - Frame.OverheadBytes)
            {
                throw new ArgumentException("The array must hold MaxPayloadBytes.");
            }

            // A frame found now ended after the previous poll began.
            long endedAfter = _polledAt;
            _polledAt = _radio.Hardware.NowMicroseconds;
            int length = _scanner.Poll(_frame);
            if (length == LoRaRadio.NoFrame)
            {
                return NoPacket;
            }

            int result = Answer(length, endedAfter) ? Deliver(payload, length - Frame.OverheadBytes) : NoPacket;
            _scanner.Resume();
            return result;
        }

        /// <summary>Acknowledges the frame if that is right. Returns whether it holds a new packet.</summary>
        private bool Answer(int length, long endedAfter)
        {
            if (!_codec.IsForUs(_frame, length, FrameCodec.DataKind))
            {
                Counters.ForeignFrames++;
                return false;
            }

            int source = _frame[FrameCodec.SourceAt];
            int sequence = FrameCodec.Sequence(_frame);
            int last = _lastSequence[source];

            // The age settles what the number cannot: whether either end has restarted since the packet's first frame.
            bool isNew = (last != Unknown && last != sequence) || FrameCodec.IsYoungerThan(_frame, endedAfter - _lastDeliveredAt[source]);
            if (!isNew && last == Unknown)
            {
                // An ACK would claim a delivery that may not have happened; a delivery might be the second.
                Counters.Doubtful++;
                return false;
            }

            if (isNew)
            {
                _lastSequence[source] = sequence;
                _lastDeliveredAt[source] = _radio.Hardware.NowMicroseconds;
            }

            Acknowledge(source, sequence);
            Counters.Repeats += isNew ? 0 : 1;
            return isNew;
        }

        private void Acknowledge(int source, int sequence)
        {
            // An RSSI that the byte cannot hold goes as 0, which the sender ignores.
            int loss = -_radio.RssiDbm;
            _ack[FrameCodec.AckRssiAt] = (byte)(loss < 0 || loss > byte.MaxValue ? 0 : loss);
            _ack[FrameCodec.AckSnrAt] = (byte)_radio.SnrDb;
            _codec.Seal(_ack, Frame.AckBytes, FrameCodec.AckKind, source, sequence, _ackDbm);
            _radio.Tune(_radio.Rates.Ack(_scanner.Rate));
            if (!_radio.Transmit(_ack, Frame.AckBytes, _ackDbm, _polledAt + _radio.Rates.TurnaroundMicroseconds))
            {
                Counters.UnsentAcks++;
            }
        }

        private int Deliver(byte[] payload, int length)
        {
            Array.Copy(_frame, FrameCodec.BodyAt, payload, 0, length);
            Source = _frame[FrameCodec.SourceAt];
            Sequence = FrameCodec.Sequence(_frame);
            Modulation = _radio.Rates.Ack(_scanner.Rate);
            PowerDbm = FrameCodec.Signed(_frame, FrameCodec.PowerAt);
            RssiDbm = _radio.RssiDbm;
            SnrDb = _radio.SnrDb;
            Counters.Delivered++;
            return length;
        }
    }
}
