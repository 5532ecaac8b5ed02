using System;
using static Slbpc.Link.Radios.Sx1276Map;

namespace Slbpc.Link.Radios
{
    /// <summary>
    /// The SX1276 or RFM95, from +2 to +20 dBm. It sends on PA_BOOST only, since most modules leave the other pin unwired.
    /// With a cap above +17 dBm it keeps to a duty cycle of 1%, which the chip needs there.
    /// </summary>
    public sealed class Sx1276 : LoRaRadio
    {
        private const int ContinuousMaxDbm = 17;
        private const int HighPowerDutyPermille = 10;
        private const int LowBandTopHz = 525000000;
        private const int WakeMicroseconds = 1000;
        private const int CalibrationPolls = 100;

        private readonly byte[] _spi = new byte[LoRaModulation.MaxFrameBytes + 1];
        private readonly bool _lowBand;
        private readonly int _modeBase;
        private readonly int _rssiOffset;
        private readonly int _currentLimit;
        private readonly bool _hasTcxo;
        private int _version;
        private int _detectOptimize;
        private bool _isWide;

        /// <summary>Makes the driver without touching the chip. Call <see cref="LoRaRadio.Start"/> next.</summary>
        /// <exception cref="ArgumentException">A setting is outside what the chip can do.</exception>
        public Sx1276(IRadioHardware hardware, RadioSettings settings)
            : base(hardware, settings, 2, 20, MaxDutyPermille(settings))
        {
            int hz = FrequencyHz;
            Require.That(
                (hz >= 137000000 && hz <= 175000000) || (hz >= 410000000 && hz <= LowBandTopHz) || (hz >= 862000000 && hz <= 1020000000),
                "The SX1276 covers 137 to 175, 410 to 525 and 862 to 1020 MHz.");
            for (int rate = 0; rate < Rates.Count; rate++)
            {
                int spreadingFactor = Rates.Data(rate).SpreadingFactor;
                Require.That(spreadingFactor >= 7, "The SX1276 sends these frames at SF7 to SF12. SF5 and SF6 need an SX1262.");
            }

            _hasTcxo = settings.HasTcxo;
            _lowBand = hz <= LowBandTopHz;
            _modeBase = LoRaMode | (_lowBand ? LowBandMode : 0);
            _rssiOffset = _lowBand ? -164 : -157;
            int limitMa = settings.CurrentLimitMa;
            _currentLimit = CurrentLimitOn | (limitMa <= 120 ? (limitMa - 45) / 5 : (limitMa + 30) / 10);
        }

        private protected override bool IsPresent()
        {
            // 0x12 is the SX1276; modules have been seen with its neighbours.
            _version = Read(ChipVersion);
            return _version >= 0x11 && _version <= 0x13;
        }

        private protected override string DescribeAbsence() =>
            "No working SX1276 answers: its version should be 0x12, and is 0x" + _version.ToString("X2") + ".";

        private protected override void Configure()
        {
            if (_hasTcxo)
            {
                Write(OpMode, SleepMode);
                Write(Tcxo, Read(Tcxo) | TcxoInputOn);
                Write(OpMode, StandbyMode);
                Hardware.Delay(WakeMicroseconds);
            }

            // The receiver calibrates itself for 434 MHz at reset, and can be told to again only in FSK standby.
            Write(PaConfig, 0);
            WriteFrequency();
            Write(ImageCalibration, Read(ImageCalibration) | CalibrationStart);
            for (int poll = 0; IsSound && (Read(ImageCalibration) & CalibrationRunning) != 0; poll++)
            {
                Hardware.Delay(WakeMicroseconds);
                if (poll == CalibrationPolls)
                {
                    Fail();
                }
            }

            // The LoRa bit changes only in sleep. Everything else follows it, so that a reset at any later step shows in IsConfigured.
            Write(OpMode, SleepMode);
            Write(OpMode, _modeBase | SleepMode);
            WriteFrequency();
            WriteModem();
            Write(SyncWord, PrivateSyncWord);
            Write(Lna, BestGainBoosted);
            Write(CurrentLimit, _currentLimit);
            Write(FifoTxBase, 0);
            Write(FifoRxBase, 0);
            EnterStandby(true);
            _detectOptimize = Read(DetectOptimize) & ~AutomaticIf;
            ApplyErrata();
        }

        private protected override void ApplyModulation()
        {
            WriteModem();
            if (_isWide != (Modulation.BandwidthHz == 500000))
            {
                ApplyErrata();
            }
        }

        private protected override int StartDetection()
        {
            Write(OpMode, _modeBase | CadMode);
            return 0;
        }

        private protected override bool IsConfigured() => (Read(OpMode) & ~7) == _modeBase && (Read(ModemConfig2) & CrcOn) != 0;

        private protected override void EnterStandby(bool fromSleep)
        {
            Write(OpMode, _modeBase | StandbyMode);
            if (fromSleep)
            {
                // The FIFO works only once the crystal runs.
                Hardware.Delay(WakeMicroseconds);
            }
        }

        private protected override void EnterSleep() => Write(OpMode, _modeBase | SleepMode);

        private protected override void Load(byte[] frame, int length, int powerDbm)
        {
            bool high = powerDbm > ContinuousMaxDbm;
            Write(PaDac, high ? HighPowerDac : NormalDac);
            Write(PaConfig, BoostPin | (powerDbm - (high ? 5 : 2)));
            WriteRun(PreambleHigh, (Modulation.PreambleSymbols << 8) | length, 3);
            Write(FifoPointer, 0);
            _spi[0] = WriteBit | Fifo;
            Array.Copy(frame, 0, _spi, 1, length);
            Hardware.Transfer(_spi, 1 + length);
        }

        private protected override void StartTransmit(int timeoutMicroseconds) => Write(OpMode, _modeBase | TransmitMode);

        private protected override void StartListening()
        {
            WriteRun(PreambleHigh, Modulation.PreambleSymbols, 2);
            Write(OpMode, _modeBase | ContinuousRxMode);
        }

        private protected override ChipEvents ReadEvents()
        {
            int irqs = Read(IrqFlags);
            return ((irqs & TxDoneIrq) != 0 ? ChipEvents.Sent : 0)
                | ((irqs & HeaderValidIrq) != 0 ? ChipEvents.Header : 0)
                | ((irqs & RxDoneIrq) != 0 ? ChipEvents.Received : 0)
                | ((irqs & CadDoneIrq) != 0 ? ChipEvents.Checked : 0)
                | ((irqs & CadDetectedIrq) != 0 ? ChipEvents.Detected : 0)
                | ((irqs & CrcErrorIrq) != 0 ? ChipEvents.Damaged : 0);
        }

        private protected override void ClearEvents() => Write(IrqFlags, AllIrqs);

        private protected override int ReadFrame(byte[] buffer)
        {
            int length = Read(RxLength);
            if (length > buffer.Length || (Read(HopChannel) & HeaderAnnouncedCrc) == 0)
            {
                return NoFrame;
            }

            // Semtech's formula: a slope of 17/16, and below the noise the SNR tells how much of the power is signal.
            int raw = Read(PacketRssi);
            SnrDb = SnrFromQuarters(Read(PacketSnr));
            RssiDbm = _rssiOffset + raw + (raw >> 4) + (SnrDb < 0 ? SnrDb : 0);
            Write(FifoPointer, Read(FifoRxCurrent));
            _spi[0] = Fifo;
            Hardware.Transfer(_spi, 1 + length);
            Array.Copy(_spi, 1, buffer, 0, length);
            return length;
        }

        private protected override int ReadChannelDbm() => _rssiOffset + Read(ChannelRssi);

        private static int MaxDutyPermille(RadioSettings settings) =>
            settings.CapDbm - settings.GainDb > ContinuousMaxDbm ? HighPowerDutyPermille : DutyCycleBudget.Unlimited;

        private void WriteModem()
        {
            LoRaModulation lora = Modulation;
            int first = ((Bandwidth62kHz + BandwidthStep) << 4) | ((lora.CodingRate - 4) << 1);
            int second = (lora.SpreadingFactor << 4) | CrcOn;
            WriteRun(ModemConfig1, (first << 8) | second, 2);
            Write(ModemConfig3, AgcOn | (lora.LowDataRate ? LowDataRateOn : 0));
        }

        /// <summary>Errata 2.1 (sensitivity at 500 kHz) and 2.3 (spurious reception).</summary>
        private void ApplyErrata()
        {
            _isWide = Modulation.BandwidthHz == 500000;
            if (_isWide)
            {
                Write(HighBandwidth1, 0x02);
                Write(HighBandwidth2, _lowBand ? 0x7F : 0x64);
                Write(DetectOptimize, _detectOptimize | AutomaticIf);
            }
            else
            {
                Write(HighBandwidth1, 0x03);
                Write(DetectOptimize, _detectOptimize);
                WriteRun(IfFrequency1, 0x4000, 2);
            }
        }

        private void WriteFrequency() => WriteRun(FrequencyHigh, (int)(((long)FrequencyHz << 19) / 32000000), 3);

        private void Write(int register, int value) => WriteRun(register, value, 1);

        /// <summary>Writes the low bytes of a value, highest first, to registers in a row.</summary>
        private void WriteRun(int register, int value, int count)
        {
            _spi[0] = (byte)(WriteBit | register);
            for (int at = count; at > 0; at--)
            {
                _spi[at] = (byte)value;
                value >>= 8;
            }

            Hardware.Transfer(_spi, 1 + count);
        }

        private int Read(int register)
        {
            _spi[0] = (byte)register;
            _spi[1] = 0;
            Hardware.Transfer(_spi, 2);
            return _spi[1];
        }
    }
}
