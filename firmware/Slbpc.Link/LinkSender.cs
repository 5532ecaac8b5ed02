using System;
using Slbpc.Link.Radios;
using Slbpc.Runtime;

namespace Slbpc.Link
{
    /// <summary>
    /// Sends queued packets to one receiver, one attempt in each call of <see cref="RunSlot"/>, at the power that a table picks.
    /// It allocates nothing after construction, and is not thread-safe.
    /// </summary>
    public sealed class LinkSender
    {
        private const int LateAckPollMicroseconds = 1000;

        private readonly LoRaRadio _radio;
        private readonly FrameCodec _codec;
        private readonly PacketQueue _queue;
        private readonly byte[] _frame;
        private readonly byte[] _ack = new byte[Frame.AckBytes];
        private readonly int _destination;
        private readonly int _ackAir;
        private readonly int _extraWait;
        private readonly PolicyTable? _table;
        private readonly PowerController? _controller;
        private readonly bool _senses;
        private readonly int _fixedDbm;
        private readonly int _fixedAttempts;
        private int _sequence;
        private int _attemptsUsed;
        private bool _headSent;
        private long _headSentAt;

        /// <summary>A sender that follows a table. Levels above the radio's cap are replaced by the strongest one within it.</summary>
        /// <exception cref="ArgumentException">The table has a level that the radio lacks, or a setting is out of range.</exception>
        public LinkSender(LoRaRadio radio, LinkSettings settings, PolicyTable table, Scheme scheme = Scheme.Dp)
            : this(radio, settings)
        {
            Require.That(table.HasDbm, "The table is of an abstract model and has no dBm. Build it from a profile with a [radio].");
            int weakest = table.PowerDbm(0);
            int strongest = table.PowerDbm(table.LevelCount - 1);
            Require.That(
                weakest >= radio.MinDbm && strongest <= radio.ChipMaxDbm,
                $"The table's levels, {weakest} to {strongest} dBm, do not fit this radio's {radio.MinDbm} to {radio.ChipMaxDbm} dBm.");
            _table = table;
            _senses = table.IsSensed && scheme != Scheme.Slbpc1;
            _controller = new PowerController(table, scheme, unchecked((uint)settings.Seed));
            Require.That(_controller.LimitPower(radio.MaxDbm), $"The table has no level within the cap of {radio.MaxDbm} dBm.");
        }

        /// <summary>A sender at one power, kept within the cap: for a survey, or for when there is no sound table.</summary>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public LinkSender(LoRaRadio radio, LinkSettings settings, int powerDbm, int attempts)
            : this(radio, settings)
        {
            Require.That(attempts >= 1, "A packet needs at least one attempt.");
            _fixedDbm = radio.Limit(powerDbm);
            _fixedAttempts = attempts;
        }

        private LinkSender(LoRaRadio radio, LinkSettings settings)
        {
            _frame = new byte[settings.CheckedFrameBytes()];
            Require.That(radio.CanEverTransmit(_frame.Length), "The longest frame takes more than half of an hour's duty cycle.");
            Require.That(settings.ExtraAckWaitMs >= 0 && settings.ExtraAckWaitMs <= 10000, "The extra wait for an ACK must be 0 to 10000 ms.");
            _radio = radio;
            _codec = new FrameCodec(settings);
            _queue = new PacketQueue(settings.QueueCapacity, settings.MaxPayloadBytes);
            _destination = settings.Destination;
            _ackAir = radio.Modulation.AirTimeMicroseconds(Frame.AckBytes);
            _extraWait = settings.ExtraAckWaitMs * 1000;
            _sequence = settings.Seed & FrameCodec.SequenceMask;
        }

        /// <summary>Called once for each accepted packet, in order, at the end of the slot that settles it. It may enqueue.</summary>
        public PacketNotice? PacketDone { get; set; }

        /// <summary>The queued packets, the one in hand included.</summary>
        public int Backlog => _queue.Count;

        /// <summary>The power of the last frame, at the chip's output.</summary>
        public int PowerDbm { get; private set; }

        /// <summary>The RSSI at the receiver of the last frame acknowledged.</summary>
        public int RssiDbm { get; private set; }

        /// <summary>The SNR at the receiver of the last frame acknowledged.</summary>
        public int SnrDb { get; private set; }

        /// <summary>The running totals.</summary>
        public SenderCounters Counters { get; } = new SenderCounters();

        /// <summary>Copies a payload to the queue and gives it a 24-bit <paramref name="id"/>. Returns false if the queue is full.</summary>
        /// <exception cref="ArgumentException">The length exceeds the array or <see cref="LinkSettings.MaxPayloadBytes"/>.</exception>
        public bool TryEnqueue(byte[] payload, int length, out int id)
        {
            id = (_sequence + _queue.Count) & FrameCodec.SequenceMask;
            if (_queue.TryAdd(payload, length))
            {
                return true;
            }

            id = -1;
            Counters.Refused++;
            return false;
        }

        /// <summary>Makes one attempt for the oldest packet, waits for its ACK, and leaves the radio asleep.</summary>
        public SlotResult RunSlot()
        {
            if (_queue.Count == 0)
            {
                return SlotResult.Idle;
            }

            int length = Frame.OverheadBytes + _queue.HeadLength;
            if (!_radio.CanTransmit(length))
            {
                Counters.DeferredSlots++;
                return SlotResult.Deferred;
            }

            SlotResult result = ChoosePower(out int powerDbm) ? Attempt(length, powerDbm) : SlotResult.Waited;
            _radio.Sleep();
            Settle(result == SlotResult.Acknowledged);
            return result;
        }

        private bool ChoosePower(out int powerDbm)
        {
            powerDbm = _fixedDbm;
            if (_table == null || _controller == null)
            {
                return true;
            }

            int level = _senses ? _controller.Choose(_queue.Count, _radio.ReadNoiseDbm()) : _controller.Choose(_queue.Count);
            if (level == PowerController.Wait)
            {
                Counters.WaitedSlots++;
                return false;
            }

            powerDbm = _table.PowerDbm(level);
            return true;
        }

        private SlotResult Attempt(int length, int powerDbm)
        {
            // Any reset comes first, so that it cannot make the frame's age stale.
            if (!_radio.StandBy())
            {
                return SlotResult.RadioFault;
            }

            long now = _radio.Hardware.NowMicroseconds;
            int age = _headSent ? FrameCodec.AgeCode(now - _headSentAt) : FrameCodec.FirstFrame;
            if (!_headSent)
            {
                // Even a transmission that reports a fault may have been heard.
                _headSent = true;
                _headSentAt = now;
            }

            _queue.CopyHeadTo(_frame, FrameCodec.BodyAt);
            _codec.Seal(_frame, length, FrameCodec.DataKind | age, _destination, _sequence, powerDbm);
            if (!_radio.Transmit(_frame, length, powerDbm))
            {
                return SlotResult.RadioFault;
            }

            PowerDbm = powerDbm;
            Counters.Frames++;
            return AwaitAck() ? SlotResult.Acknowledged : SlotResult.Unanswered;
        }

        /// <summary>Listens until a prompt ACK would have ended, and longer only while a frame is arriving.</summary>
        private bool AwaitAck()
        {
            IRadioHardware hardware = _radio.Hardware;
            long due = hardware.NowMicroseconds + Frame.TurnaroundMicroseconds + _ackAir;
            long startedBy = due + _extraWait;
            while (_radio.Listen())
            {
                // No frame is shorter than half an ACK, so none is overwritten between polls.
                long left = due - hardware.NowMicroseconds;
                hardware.Delay(left <= 0 ? LateAckPollMicroseconds : left < _ackAir / 2 ? (int)left : _ackAir / 2);
                long now = hardware.NowMicroseconds;
                int length = _radio.Receive(_ack);
                if (length != LoRaRadio.NoFrame && ReadAck(length))
                {
                    return true;
                }

                if (now >= startedBy + (_radio.IsReceiving ? _ackAir : 0))
                {
                    break;
                }
            }

            return false;
        }

        private bool ReadAck(int length)
        {
            if (length != Frame.AckBytes || !_codec.IsForUs(_ack, length, FrameCodec.AckKind)
                || _ack[FrameCodec.SourceAt] != _destination || FrameCodec.Sequence(_ack) != _sequence)
            {
                Counters.ForeignFrames++;
                return false;
            }

            RssiDbm = -_ack[FrameCodec.AckRssiAt];
            SnrDb = FrameCodec.Signed(_ack, FrameCodec.AckSnrAt);
            return true;
        }

        private void Settle(bool acknowledged)
        {
            bool done = acknowledged;
            if (acknowledged)
            {
                _controller?.Acknowledged(RssiDbm);
                Counters.Acknowledged++;
            }
            else if (_controller == null ? ++_attemptsUsed == _fixedAttempts : _controller.Lost())
            {
                done = true;
                Counters.Dropped++;
            }

            Counters.IgnoredReadings = _controller == null ? 0 : _controller.IgnoredReadings;
            if (done)
            {
                int id = _sequence;
                _sequence = (_sequence + 1) & FrameCodec.SequenceMask;
                _attemptsUsed = 0;
                _headSent = false;
                _queue.RemoveHead();
                PacketDone?.Invoke(id, acknowledged);
            }
        }
    }
}
