using System;

namespace Slbpc.Link.Radios
{
    /// <summary>
    /// A polled LoRa radio. Every wait is bounded, every frame obeys the cap and the duty cycle, and after a fault the chip
    /// is reset and configured again. Only <see cref="Start"/> throws because of the chip. Not thread-safe.
    /// </summary>
    public abstract partial class LoRaRadio
    {
        /// <summary>From <see cref="Receive"/>: no sound frame has arrived.</summary>
        public const int NoFrame = -1;

        private const int ResetHoldMicroseconds = 1000;
        private const int BootMicroseconds = 10000;
        private const int EventPollMicroseconds = 200;
        private const int GraceMicroseconds = 20000;

        private bool _sound;
        private bool _asleep;
        private bool _listening;
        private bool _tuned;

        private protected LoRaRadio(IRadioHardware hardware, RadioSettings settings, int minDbm, int chipMaxDbm, int maxDutyPermille)
        {
            int duty = settings.DutyCyclePermille;
            int allowedDbm = settings.CapDbm - settings.GainDb;
            Require.That(allowedDbm >= minDbm, $"The cap, less the gain, is below this chip's weakest power of {minDbm} dBm.");
            Require.That(duty >= 1 && duty <= DutyCycleBudget.Unlimited, "The duty cycle must be 1 to 1000 thousandths.");
            Require.That(settings.CurrentLimitMa >= 45 && settings.CurrentLimitMa <= 150, "The current limit must be 45 to 150 mA.");
            Hardware = hardware;
            Rates = settings.Rates ?? new RatePlan(new[] { settings.Modulation });
            Modulation = Rates.Data(Rates.Count - 1);
            FrequencyHz = settings.FrequencyHz;
            MinDbm = minDbm;
            ChipMaxDbm = chipMaxDbm;
            MaxDbm = allowedDbm < chipMaxDbm ? allowedDbm : chipMaxDbm;
            int longestFrame = Rates.LongestAirMicroseconds(LoRaModulation.MaxFrameBytes);
            _budget = new DutyCycleBudget(duty < maxDutyPermille ? duty : maxDutyPermille, longestFrame, hardware.NowMicroseconds);
        }

        /// <summary>The chip's weakest power.</summary>
        public int MinDbm { get; }

        /// <summary>The strongest power that both the chip and the cap allow, at the chip's output.</summary>
        public int MaxDbm { get; }

        /// <summary>The RSSI that the chip latched for the last frame received.</summary>
        public int RssiDbm { get; private protected set; }

        /// <summary>The SNR of the last frame received.</summary>
        public int SnrDb { get; private protected set; }

        /// <summary>How often the chip was found stuck, silent or reset.</summary>
        public int Faults { get; private set; }

        /// <summary>How many frames failed the chip's own checks, or did not fit the buffer.</summary>
        public int DamagedFrames { get; private set; }

        internal IRadioHardware Hardware { get; }

        internal RatePlan Rates { get; }

        /// <summary>What the next frame is sent or heard with.</summary>
        internal LoRaModulation Modulation { get; private set; }

        internal int ChipMaxDbm { get; }

        /// <summary>True if the last <see cref="Receive"/> saw a header whose frame has not ended.</summary>
        internal bool IsReceiving { get; private set; }

        /// <summary>Resets the chip, checks that it is there, configures it and leaves it asleep.</summary>
        /// <exception cref="InvalidOperationException">The chip is absent or is another one. The message says what was read.</exception>
        public void Start()
        {
            if (!Restart())
            {
                throw new InvalidOperationException(DescribeAbsence() + " Check the wiring, the pins and the supply.");
            }

            Sleep();
        }

        /// <summary>
        /// Sends a frame and waits for its end. The power is kept within <see cref="MinDbm"/> and <see cref="MaxDbm"/>.
        /// Returns false if the duty cycle forbids it or the chip fails.
        /// </summary>
        public bool Transmit(byte[] frame, int length, int powerDbm) => Transmit(frame, length, powerDbm, long.MinValue);

        /// <summary>Listens, and returns at once: the length of a frame copied to the buffer, or <see cref="NoFrame"/>.</summary>
        public int Receive(byte[] buffer)
        {
            IsReceiving = false;
            if (!Listen())
            {
                return NoFrame;
            }

            ChipEvents events = ReadEvents();
            int length = NoFrame;
            if ((events & (ChipEvents.Received | ChipEvents.Damaged)) != 0)
            {
                ClearEvents();
                length = (events & ChipEvents.Damaged) == 0 ? ReadFrame(buffer) : NoFrame;
                DamagedFrames += length == NoFrame ? 1 : 0;
            }
            else
            {
                IsReceiving = (events & ChipEvents.Header) != 0;
            }

            return Verify() ? length : NoFrame;
        }

        /// <summary>The power in the channel now; 0, which no controller believes, if the chip fails.</summary>
        public int ReadNoiseDbm()
        {
            if (!Listen())
            {
                return 0;
            }

            Hardware.Delay(Frame.SenseMicroseconds);
            int noiseDbm = ReadChannelDbm();
            return StandBy() ? noiseDbm : 0;
        }

        /// <summary>Puts the chip to sleep. The next call wakes it.</summary>
        public void Sleep()
        {
            if (!(_sound && _asleep) && StandBy())
            {
                EnterSleep();
                _asleep = true;
            }

            Hardware.SetAntenna(AntennaPath.Off);
        }

        /// <summary>Takes effect when the chip is next in standby.</summary>
        internal void Tune(LoRaModulation modulation)
        {
            if (modulation != Modulation)
            {
                _tuned &= modulation.SpreadingFactor == Modulation.SpreadingFactor && modulation.BandwidthHz == Modulation.BandwidthHz;
                _listening = false;
                Modulation = modulation;
            }
        }

        internal int Limit(int powerDbm) => powerDbm > MaxDbm ? MaxDbm : powerDbm < MinDbm ? MinDbm : powerDbm;

        internal bool Transmit(byte[] frame, int length, int powerDbm, long notBefore)
        {
            int air = Modulation.AirTimeMicroseconds(length);
            if (!_budget.CanAfford(air, NowMicroseconds) || !StandBy())
            {
                return false;
            }

            Load(frame, length, Limit(powerDbm));
            ClearEvents();
            Hardware.SetAntenna(AntennaPath.Transmit);
            long now = Hardware.NowMicroseconds;
            if (now < notBefore)
            {
                Hardware.Delay((int)(notBefore - now));
            }

            // A chip that has just reset itself would send on its default channel, at its default power.
            if (!Verify())
            {
                return false;
            }

            StartTransmit(air + (air / 2) + GraceMicroseconds);
            Hardware.Delay(air);
            bool sent = Await(ChipEvents.Sent, (air / 2) + GraceMicroseconds) != ChipEvents.None;
            _budget.Spend(air, NowMicroseconds);
            if (!sent)
            {
                // At once, in case the amplifier is still on.
                Restart();
            }

            return sent;
        }

        internal bool Listen()
        {
            if (!(_sound && _listening) && StandBy())
            {
                ClearEvents();
                Hardware.SetAntenna(AntennaPath.Receive);
                StartListening();
                _listening = true;
            }

            return _sound;
        }

        /// <summary>Brings the chip to standby from any state, by a reset if need be.</summary>
        internal bool StandBy()
        {
            if (_sound)
            {
                EnterStandby(_asleep);
                _asleep = false;
                _listening = false;
                _idleAfterCheck = false;
                Retune();
            }

            return Verify() || Restart();
        }

        private void Retune()
        {
            if (!_tuned)
            {
                ApplyModulation();
                _tuned = true;
            }
        }

        /// <summary>Polls for an event that is due, and returns all that came with it. If it does not come, the chip has failed.</summary>
        private ChipEvents Await(ChipEvents awaited, int limitMicroseconds)
        {
            long giveUpAt = Hardware.NowMicroseconds + limitMicroseconds;
            while (_sound)
            {
                bool late = Hardware.NowMicroseconds > giveUpAt;
                ChipEvents events = ReadEvents();
                if ((events & awaited) != 0)
                {
                    return events;
                }

                if (late)
                {
                    Fail();
                }

                Hardware.Delay(EventPollMicroseconds);
            }

            return ChipEvents.None;
        }

        private bool Verify()
        {
            if (_sound && !IsConfigured())
            {
                Fail();
            }

            return _sound;
        }

        private bool Restart()
        {
            Hardware.SetAntenna(AntennaPath.Off);
            Hardware.HoldReset(true);
            Hardware.Delay(ResetHoldMicroseconds);
            Hardware.HoldReset(false);
            Hardware.Delay(BootMicroseconds);
            _sound = true;
            _asleep = false;
            _listening = false;
            _idleAfterCheck = false;
            _tuned = true;
            if (IsPresent())
            {
                Configure();
            }
            else
            {
                Fail();
            }

            return Verify();
        }
    }
}
