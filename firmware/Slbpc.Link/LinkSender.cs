using System;
using Slbpc.Link.Radios;
using Slbpc.Runtime;

namespace Slbpc.Link
{
    /// <summary>
    /// Sends queued packets to one receiver, one attempt in each call of <see cref="RunSlot"/>, at the power and rate
    /// that a table picks. It allocates nothing after construction, and is not thread-safe.
    /// </summary>
    public sealed class LinkSender
    {
        private const int LateAckPollMicroseconds = 1000;

        // The receiver's SPI calls that its turnaround does not cover: one to find the frame, and two to start the ACK.
        private const int CallsAfterTurnaround = 3;

        private readonly SlotChooser _chooser;
        private readonly PacketQueue _queue;
        private readonly byte[] _frame;
        private readonly byte[] _ack = new byte[Frame.AckBytes];
        private readonly int _destination;
        private readonly int _extraWait;
        private int _sequence;
        private bool _hasChosen;
        private bool _headSent;
        private long _headSentAt;

        /// <summary>A sender that follows a table, within the radio's cap and at the rates that the table and the radio share.</summary>
        /// <exception cref="ArgumentException">The table does not fit the radio, or a setting is out of range.</exception>
        public LinkSender(LoRaRadio radio, LinkSettings settings, PolicyTable table, Scheme scheme = Scheme.Dp)
            : this(radio, settings, new SlotChooser(radio, table, scheme, settings.Seed))
        {
        }

        /// <summary>A sender at one power within the cap, and at the most sensitive rate: for a survey, or for want of a table.</summary>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public LinkSender(LoRaRadio radio, LinkSettings settings, int powerDbm, int attempts)
            : this(radio, settings, new SlotChooser(radio, powerDbm, attempts))
        {
        }

        private LinkSender(LoRaRadio radio, LinkSettings settings, SlotChooser chooser)
        {
            int extraWaitMs = settings.ExtraAckWaitMs;
            _frame = new byte[settings.CheckedFrameBytes()];
            Require.That(radio.CanEverTransmit(_frame.Length), "The longest frame takes more than half of an hour's duty cycle.");
            Require.That(extraWaitMs >= 0 && extraWaitMs <= 10000, "The extra wait for an ACK must be 0 to 10000 ms.");
            Radio = radio;
            Codec = new FrameCodec(settings);
            Modulation = radio.Rates.Ack(chooser.Rate);
            _chooser = chooser;
            _queue = new PacketQueue(settings.QueueCapacity, settings.MaxPayloadBytes);
            _destination = settings.Destination;
            _extraWait = (extraWaitMs * 1000) + LateAckPollMicroseconds + (CallsAfterTurnaround * radio.Rates.CallMicroseconds);
            _sequence = settings.Seed & FrameCodec.SequenceMask;
        }

        /// <summary>Called once for each accepted packet, in order, at the end of the slot that settles it. It may enqueue.</summary>
        public PacketNotice? PacketDone { get; set; }

        /// <summary>The queued packets, the one in hand included.</summary>
        public int Backlog => _queue.Count;

        /// <summary>Whether the radio reads the noise before each attempt.</summary>
        public bool Senses => _chooser.Senses;

        /// <summary>The power of the last frame, at the chip's output.</summary>
        public int PowerDbm { get; private set; }

        /// <summary>The rate of the last frame.</summary>
        public LoRaModulation Modulation { get; private set; }

        /// <summary>The RSSI at the receiver of the last frame acknowledged.</summary>
        public int RssiDbm { get; private set; }

        /// <summary>The SNR at the receiver of the last frame acknowledged.</summary>
        public int SnrDb { get; private set; }

        /// <summary>The running totals.</summary>
        public SenderCounters Counters { get; } = new SenderCounters();

        internal LoRaRadio Radio { get; }

        internal FrameCodec Codec { get; }

        private int HeadFrameBytes => Frame.OverheadBytes + _queue.HeadLength;

        /// <summary>Copies a payload to the queue and gives it a 24-bit <paramref name="id"/>. False if the queue is full.</summary>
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

            // A noise reading would go stale while its frame was put off, so it waits until any rate is affordable.
            if (Senses && SleepUntilAllowed() > 0)
            {
                return Defer();
            }

            if (!_hasChosen && !_chooser.Choose(_queue.Count))
            {
                Counters.WaitedSlots++;
                return Settle(SlotResult.Waited);
            }

            // A choice that the duty cycle puts off is kept, so that the controller makes one choice for each attempt.
            _hasChosen = true;
            Radio.Tune(Radio.Rates.Data(_chooser.Rate));
            if (!Radio.CanTransmit(HeadFrameBytes))
            {
                return Defer();
            }

            _hasChosen = false;
            return Settle(Attempt());
        }

        /// <summary>How long to sleep until the duty cycle allows the next attempt, as far as that is known.</summary>
        internal long SleepUntilAllowed() =>
            _hasChosen ? Radio.SleepUntilAllowed(Radio.Modulation.AirTimeMicroseconds(HeadFrameBytes))
            : Senses ? Radio.SleepUntilAllowed(Radio.Rates.LongestAirMicroseconds(HeadFrameBytes))
            : 0;

        internal void SaveTo(SleepRecord record)
        {
            record.Set(SleepRecord.SequenceAt, _sequence);
            record.Set(SleepRecord.FramesAt, Counters.Frames);
            _chooser.Save(record.Bytes, SleepRecord.ControllerAt);
        }

        /// <summary>Returns false, and changes nothing, if the record is of another table.</summary>
        internal bool TryResume(SleepRecord record)
        {
            if (!_chooser.TryRestore(record.Bytes, SleepRecord.ControllerAt))
            {
                return false;
            }

            _sequence = record.Get(SleepRecord.SequenceAt) & FrameCodec.SequenceMask;
            Counters.Frames = record.Get(SleepRecord.FramesAt);
            return true;
        }

        private SlotResult Defer()
        {
            Counters.DeferredSlots++;
            return SlotResult.Deferred;
        }

        private SlotResult Attempt()
        {
            // Any reset comes first, so that it cannot make the frame's age stale.
            if (!Radio.StandBy())
            {
                return SlotResult.RadioFault;
            }

            int length = HeadFrameBytes;
            _queue.CopyHeadTo(_frame, FrameCodec.BodyAt);
            Codec.Seal(_frame, length, FrameCodec.DataKind | NextAgeCode(), _destination, _sequence, _chooser.PowerDbm);
            if (!Radio.Transmit(_frame, length, _chooser.PowerDbm))
            {
                return SlotResult.RadioFault;
            }

            PowerDbm = _chooser.PowerDbm;
            Modulation = Radio.Rates.Ack(_chooser.Rate);
            Counters.Frames++;
            return AwaitAck() ? SlotResult.Acknowledged : SlotResult.Unanswered;
        }

        private int NextAgeCode()
        {
            long now = Radio.NowMicroseconds;
            if (_headSent)
            {
                // The receiver measures from one frame's end to another's, and at a slower rate this one ends later.
                int longer = Radio.Rates.Count > 1 ? Radio.Modulation.AirTimeMicroseconds(HeadFrameBytes) : 0;
                return FrameCodec.AgeCode(now + longer - _headSentAt);
            }

            // Even a transmission that reports a fault may have been heard.
            _headSent = true;
            _headSentAt = now;
            return FrameCodec.FirstFrame;
        }

        /// <summary>Listens until a prompt ACK would have ended, and longer only while a frame is arriving.</summary>
        private bool AwaitAck()
        {
            IRadioHardware hardware = Radio.Hardware;
            int ackAir = Modulation.AirTimeMicroseconds(Frame.AckBytes);
            long due = hardware.NowMicroseconds + Radio.Rates.TurnaroundMicroseconds + ackAir;
            long startedBy = due + _extraWait;
            Radio.Tune(Modulation);
            while (Radio.Listen())
            {
                // No frame is shorter than half an ACK, so none is overwritten between polls.
                long left = due - hardware.NowMicroseconds;
                hardware.Delay(left <= 0 ? LateAckPollMicroseconds : left < ackAir / 2 ? (int)left : ackAir / 2);
                long now = hardware.NowMicroseconds;
                int length = Radio.Receive(_ack);
                if (length != LoRaRadio.NoFrame && ReadAck(length))
                {
                    return true;
                }

                if (now >= startedBy + (Radio.IsReceiving ? ackAir : 0))
                {
                    break;
                }
            }

            return false;
        }

        private bool ReadAck(int length)
        {
            if (length != Frame.AckBytes || !Codec.IsForUs(_ack, length, FrameCodec.AckKind)
                || _ack[FrameCodec.SourceAt] != _destination || FrameCodec.Sequence(_ack) != _sequence)
            {
                Counters.ForeignFrames++;
                return false;
            }

            RssiDbm = -_ack[FrameCodec.AckRssiAt];
            SnrDb = FrameCodec.Signed(_ack, FrameCodec.AckSnrAt);
            return true;
        }

        private SlotResult Settle(SlotResult result)
        {
            Radio.Sleep();
            bool acknowledged = result == SlotResult.Acknowledged;
            bool done = acknowledged;
            if (acknowledged)
            {
                _chooser.Acknowledged(RssiDbm, SnrDb);
                Counters.Acknowledged++;
            }
            else if (_chooser.Lost())
            {
                done = true;
                Counters.Dropped++;
            }

            Counters.IgnoredReadings = _chooser.IgnoredReadings;
            if (done)
            {
                int id = _sequence;
                _sequence = (_sequence + 1) & FrameCodec.SequenceMask;
                _headSent = false;
                _queue.RemoveHead();
                PacketDone?.Invoke(id, acknowledged);
            }

            return result;
        }
    }
}
