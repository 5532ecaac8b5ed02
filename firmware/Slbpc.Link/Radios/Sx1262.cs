using System;
using static Slbpc.Link.Radios.Sx1262Map;

namespace Slbpc.Link.Radios
{
    /// <summary>The SX1262, from -9 to +22 dBm and from 150 to 960 MHz.</summary>
    public sealed class Sx1262 : LoRaRadio
    {
        private const int BusyLimitMicroseconds = 100000;
        private const int BusyPollMicroseconds = 50;
        private const int TcxoStartMicroseconds = 5000;
        private const int CrystalStartMicroseconds = 200;
        private const int FallAsleepMicroseconds = 1000;

        // Far longer than a read keeps BUSY high, and shorter than the chip takes to boot.
        private const int BusyAfterReadMicroseconds = 1000;

        private readonly byte[] _spi = new byte[LoRaModulation.MaxFrameBytes + 3];
        private readonly int _tcxoCode;
        private readonly int _currentLimit;
        private readonly bool _dio2DrivesSwitch;
        private readonly bool _useDcDc;
        private int _txClamp;
        private int _txModulation;
        private long _sleptAt;
        private bool _busyStuck;
        private bool _crystalFailed;

        /// <summary>Makes the driver without touching the chip. Call <see cref="LoRaRadio.Start"/> next.</summary>
        /// <exception cref="ArgumentException">A setting is outside what the chip can do.</exception>
        public Sx1262(IRadioHardware hardware, RadioSettings settings)
            : base(hardware, settings, -9, 22, DutyCycleBudget.Unlimited)
        {
            Require.That(FrequencyHz >= 150000000 && FrequencyHz <= 960000000, "The SX1262 covers 150 to 960 MHz.");
            _tcxoCode = TcxoCode(settings.TcxoMillivolts);
            Require.That(
                _tcxoCode >= 0 || settings.TcxoMillivolts == 0,
                "The TCXO voltage must be 1.6, 1.7, 1.8, 2.2, 2.4, 2.7, 3.0 or 3.3 V, or 0 for a crystal.");
            _currentLimit = settings.CurrentLimitMa * 2 / 5;
            _dio2DrivesSwitch = settings.Dio2DrivesSwitch;
            _useDcDc = settings.UseDcDc;
        }

        private protected override bool IsPresent()
        {
            // The version text of an SX1262 begins "SX1261"; some modules say "SX1262".
            _busyStuck = false;
            _crystalFailed = false;
            Command(ReadRegister, (long)VersionRegister << 48, 8);
            return IsSound && _spi[4] == 'S' && _spi[5] == 'X' && _spi[6] == '1' && _spi[7] == '2' && _spi[8] == '6';
        }

        private protected override string DescribeAbsence() =>
            _busyStuck ? "The SX1262's BUSY pin stays high."
            : _crystalFailed ? "The SX1262's oscillator does not start: the TCXO voltage is wrong for this module."
            : "No SX1262 answers: its version should begin with 0x53 (\"SX126\"), and begins with 0x" + _spi[4].ToString("X2") + ".";

        private protected override void Configure()
        {
            // The packet type comes first, so that a reset at any later step shows in IsConfigured.
            Command(SetStandby, StandbyRc, 1);
            Command(SetPacketType, LoRaPacket, 1);
            Command(SetRegulatorMode, _useDcDc ? 1 : 0, 1);
            if (_tcxoCode >= 0)
            {
                Command(SetDio3AsTcxo, (_tcxoCode << 24) | Ticks(TcxoStartMicroseconds), 4);
            }

            // With a TCXO the calibration at power-up has failed for want of a clock.
            Command(ClearDeviceErrors, 0, 2);
            Command(Calibrate, AllBlocks, 1);
            Command(CalibrateImage, ImageBand(FrequencyHz / 1000000), 2);
            Command(SetDio2AsRfSwitch, _dio2DrivesSwitch ? 1 : 0, 1);
            Command(SetRfFrequency, ((long)FrequencyHz << 25) / 32000000, 4);
            ApplyModulation();
            Command(SetBufferBaseAddress, 0, 2);
            Command(SetPaConfig, FullAmplifier, 4);
            Command(SetDioIrqParams, (long)AllIrqs << 48, 8);
            Command(WriteRegister, (SyncWordRegister << 16) | PrivateSyncWord, 4);

            // Keeping the oscillator on between a frame and its ACK saves a TCXO's start.
            Command(SetFallbackMode, FallBackToCrystal, 1);

            // Errata 15.4 (IQ), 15.2 (amplifier clamp) and 15.1 (modulation at 500 kHz).
            Write(IqPolarityRegister, Read(IqPolarityRegister) | StandardIqBit);
            _txClamp = Read(TxClampRegister) | ClampBits;
            _txModulation = Read(TxModulationRegister) & ~NarrowModulationBit;

            // The data sheet's sensitivity needs the boosted gain, which outlasts sleep only if it is on the retention list.
            Write(RxGainRegister, BoostedGain);
            Command(WriteRegister, ((long)RetentionListRegister << 24) | (1 << 16) | RxGainRegister, 5);

            Command(SetStandby, StandbyCrystal, 1);
            Command(GetDeviceErrors, 0, 3);
            if (IsSound && (_spi[3] & CrystalStartError) != 0)
            {
                _crystalFailed = true;
                Fail();
            }
        }

        private protected override bool IsConfigured()
        {
            Command(GetPacketType, 0, 2);
            return _spi[2] == LoRaPacket;
        }

        private protected override void ApplyModulation()
        {
            LoRaModulation lora = Modulation;
            int rate = (lora.SpreadingFactor << 8) | (Bandwidth62kHz + BandwidthStep);
            int coding = ((lora.CodingRate - 4) << 8) | (lora.LowDataRate ? 1 : 0);
            Command(SetModulationParams, (rate << 16) | coding, 4);
        }

        private protected override int StartDetection()
        {
            // The four zeros at the end send the chip back to standby, whatever it finds.
            int thresholds = ((Modulation.SpreadingFactor + CadPeakAboveSf) << 8) | CadMinimum;
            Command(SetCadParams, (long)((CadOnTwoSymbols << 16) | thresholds) << 32, 7);
            Command(SetCad, 0, 0);
            return CrystalStartMicroseconds + (_tcxoCode >= 0 ? TcxoStartMicroseconds : 0);
        }

        private protected override void EnterStandby(bool fromSleep)
        {
            if (fromSleep)
            {
                if (Hardware.NowMicroseconds - _sleptAt < FallAsleepMicroseconds)
                {
                    Hardware.Delay(FallAsleepMicroseconds);
                }

                // BUSY is high in sleep. Selecting the chip wakes it.
                _spi[0] = GetStatus;
                _spi[1] = 0;
                Hardware.Transfer(_spi, 2);
            }

            Command(SetStandby, StandbyCrystal, 1);
        }

        private protected override void EnterSleep()
        {
            Command(SetSleep, WarmSleep, 1);
            _sleptAt = Hardware.NowMicroseconds;
        }

        private protected override void Load(byte[] frame, int length, int powerDbm)
        {
            // Sleep keeps what commands set, but not every register.
            Write(TxClampRegister, _txClamp);
            Write(TxModulationRegister, _txModulation | (Modulation.BandwidthHz == 500000 ? 0 : NarrowModulationBit));
            Write(CurrentLimitRegister, _currentLimit);
            Command(SetTxParams, ((powerDbm & 0xFF) << 8) | Ramp200Microseconds, 2);
            SetLength(length);
            _spi[0] = WriteBuffer;
            _spi[1] = 0;
            Array.Copy(frame, 0, _spi, 2, length);
            Exchange(2 + length, BusyLimitMicroseconds);
        }

        private protected override void StartTransmit(int timeoutMicroseconds) =>
            Command(SetTx, Ticks(timeoutMicroseconds), 3, BusyAfterReadMicroseconds);

        private protected override void StartListening()
        {
            SetLength(LoRaModulation.MaxFrameBytes);
            Command(SetRx, ContinuousRx, 3);
        }

        private protected override ChipEvents ReadEvents()
        {
            Command(GetIrqStatus, 0, 3);
            int irqs = (_spi[2] << 8) | _spi[3];
            return ((irqs & TxDoneIrq) != 0 ? ChipEvents.Sent : 0)
                | ((irqs & HeaderValidIrq) != 0 ? ChipEvents.Header : 0)
                | ((irqs & RxDoneIrq) != 0 ? ChipEvents.Received : 0)
                | ((irqs & CadDoneIrq) != 0 ? ChipEvents.Checked : 0)
                | ((irqs & CadDetectedIrq) != 0 ? ChipEvents.Detected : 0)
                | ((irqs & (HeaderErrorIrq | CrcErrorIrq)) != 0 ? ChipEvents.Damaged : 0);
        }

        private protected override void ClearEvents() => Command(ClearIrqStatus, AllIrqs, 2);

        private protected override int ReadFrame(byte[] buffer)
        {
            // The third figure is the signal's own strength, which stays true below the noise but ends at -127.5 dBm.
            // Past that, the SNR tells how much of the first figure, signal and noise together, is signal.
            Command(GetPacketStatus, 0, 4);
            SnrDb = SnrFromQuarters(_spi[3]);
            RssiDbm = _spi[4] == byte.MaxValue && SnrDb < 0 ? SnrDb - (_spi[2] >> 1) : -(_spi[4] >> 1);
            Command(GetRxBufferStatus, 0, 3);
            int length = _spi[2];
            if (length > buffer.Length)
            {
                return NoFrame;
            }

            _spi[0] = ReadBuffer;
            _spi[1] = _spi[3];
            Array.Clear(_spi, 2, length + 1);
            Exchange(3 + length, BusyLimitMicroseconds);
            Array.Copy(_spi, 3, buffer, 0, length);
            return length;
        }

        private protected override int ReadChannelDbm()
        {
            Command(GetRssiInst, 0, 2);
            return -(_spi[2] >> 1);
        }

        /// <summary>The chip counts time in steps of 15.625 microseconds.</summary>
        private static int Ticks(int microseconds) => microseconds / 125 * 8;

        private static int TcxoCode(int millivolts)
        {
            int[] offered = { 1600, 1700, 1800, 2200, 2400, 2700, 3000, 3300 };
            int code = offered.Length - 1;
            while (code >= 0 && offered[code] != millivolts)
            {
                code--;
            }

            return code;
        }

        /// <summary>The band to calibrate, in steps of 4 MHz: Semtech's for the usual bands, else the steps around the carrier.</summary>
        private static int ImageBand(int megahertz) =>
            megahertz >= 902 && megahertz <= 928 ? 0xE1E9
            : megahertz >= 863 && megahertz <= 870 ? 0xD7DB
            : megahertz >= 779 && megahertz <= 787 ? 0xC1C5
            : megahertz >= 470 && megahertz <= 510 ? 0x7581
            : megahertz >= 430 && megahertz <= 440 ? 0x6B6F
            : (((megahertz / 4) - 1) << 8) | ((megahertz / 4) + 2);

        private void SetLength(int length) =>
            Command(SetPacketParams, ((long)Modulation.PreambleSymbols << 32) | (long)((length << 16) | CrcOnStandardIq), 6);

        private void Write(int register, int value) => Command(WriteRegister, (register << 8) | value, 3);

        private int Read(int register)
        {
            Command(ReadRegister, register << 16, 4);
            return _spi[4];
        }

        /// <summary>Sends an opcode and the low bytes of its arguments, highest first. The answer is left in the buffer.</summary>
        private void Command(int opcode, long arguments, int count, int busyLimit = BusyLimitMicroseconds)
        {
            _spi[0] = (byte)opcode;
            for (int at = count; at > 0; at--)
            {
                _spi[at] = (byte)arguments;
                arguments >>= 8;
            }

            Exchange(count + 1, busyLimit);
        }

        private void Exchange(int length, int busyLimit)
        {
            IRadioHardware hardware = Hardware;
            if (IsSound && hardware.IsBusy)
            {
                long giveUpAt = hardware.NowMicroseconds + busyLimit;
                while (IsSound && hardware.IsBusy)
                {
                    if (hardware.NowMicroseconds > giveUpAt && hardware.IsBusy)
                    {
                        _busyStuck = true;
                        Fail();
                    }

                    hardware.Delay(BusyPollMicroseconds);
                }
            }

            if (IsSound)
            {
                hardware.Transfer(_spi, length);
            }
            else
            {
                Array.Clear(_spi, 0, length);
            }
        }
    }
}
