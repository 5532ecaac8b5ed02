using System;

namespace Slbpc.VirtualRadio.Chips;

/// <summary>An SX1262 at the level of its SPI commands. The numbers are Semtech's, and on purpose not taken from the driver.</summary>
internal sealed class VirtualSx1262 : VirtualChip
{
    public const int TxModulationRegister = 0x0889;
    public const int TxClampRegister = 0x08D8;

    private const int RetentionListRegister = 0x029F;
    private const int RxGainRegister = 0x08AC;
    private const int VersionRegister = 0x0320;
    private const int SyncWordRegister = 0x0740;
    private const int CurrentLimitRegister = 0x08E7;
    private const string Version = "SX1261 V2D 2D02";

    private readonly byte[] _registers = new byte[0x1000];
    private readonly byte[] _buffer = new byte[256];
    private readonly byte[] _packetStatus = new byte[3];
    private long _busyUntil;
    private long _sleptAt;
    private int _packetType;
    private int _irqs;
    private int _irqMask;
    private int _errors;
    private int _powerDbm;
    private int _payloadLength;
    private int _receivedLength;
    private int _txBase;
    private int _rxBase;
    private int _tcxoStart;
    private int _cadSymbols;
    private bool _fullAmplifier;
    private bool _oscillatorOn;
    private bool _fallsBackToOscillator;

    public VirtualSx1262() => RestoreDefaults();

    /// <summary>True for a module whose clock runs only if DIO3 powers it.</summary>
    public bool HasTcxo { get; set; }

    public bool Dio2DrivesSwitch { get; private set; }

    public override bool IsBusy => base.IsBusy || IsAsleep || NowMicroseconds < _busyUntil;

    /// <summary>The data sheet's sensitivity is with the boosted gain. What the other costs is an estimate.</summary>
    public override int DeafnessDb => _registers[RxGainRegister] == 0x96 ? 0 : 3;

    private bool IsIdle => !IsListening && !IsSending && !IsDetecting;

    public int Register(int address) => _registers[address];

    protected override void Execute(byte[] spi, int length)
    {
        if (IsAsleep && NowMicroseconds - _sleptAt >= 500)
        {
            // Selecting the chip wakes it, and the command is lost.
            IsAsleep = false;
            _busyUntil = NowMicroseconds + 340;
            if (spi[0] != 0xC0)
            {
                Reject("a command while asleep", spi, length);
            }
        }
        else if (IsBusy)
        {
            Reject("a command while BUSY", spi, length);
        }
        else if (!Read(spi, length))
        {
            _busyUntil = NowMicroseconds + 20;
            if (!Set(spi, length) && !ChangeMode(spi, length))
            {
                Reject("an unknown command, or one of the wrong length");
            }
        }
    }

    protected override void RestoreDefaults()
    {
        Array.Clear(_registers, 0, _registers.Length);
        for (int at = 0; at < Version.Length; at++)
        {
            _registers[VersionRegister + at] = (byte)Version[at];
        }

        _registers[SyncWordRegister] = 0x14;
        _registers[SyncWordRegister + 1] = 0x24;
        ForgetUnretained();
        _packetType = _irqs = _irqMask = _tcxoStart = _txBase = _rxBase = _cadSymbols = 0;
        _errors = HasTcxo ? 0x20 : 0;
        _fullAmplifier = _oscillatorOn = _fallsBackToOscillator = Dio2DrivesSwitch = false;

        // The worst that an unconfigured chip could do.
        _powerDbm = 22;
        Modem.FrequencyHz = 0;
        Modem.SpreadingFactor = 0;
    }

    protected override void OnSent()
    {
        _irqs |= 0x01 & _irqMask;
        _oscillatorOn = _fallsBackToOscillator;
    }

    protected override void OnDetectionDone(bool found)
    {
        _irqs |= (found ? 0x180 : 0x80) & _irqMask;
        _oscillatorOn = false;
    }

    protected override void OnHeader() => _irqs |= 0x10 & _irqMask;

    protected override void OnReceived(AirFrame frame)
    {
        _receivedLength = frame.Bytes.Length;
        for (int at = 0; at < _receivedLength; at++)
        {
            _buffer[(_rxBase + at) & 0xFF] = frame.Bytes[at];
        }

        _packetStatus[0] = Clamp(-2 * (frame.RssiDbm - (frame.SnrDb < 0 ? frame.SnrDb : 0)), 0, 255);
        _packetStatus[1] = Clamp(4 * frame.SnrDb, -128, 127);
        _packetStatus[2] = Clamp(-2 * frame.RssiDbm, 0, 255);
        _irqs |= (frame.FailsCrc ? 0x42 : 0x02) & _irqMask;
    }

    private static int Word(byte[] spi, int at) => (spi[at] << 8) | spi[at + 1];

    private bool Read(byte[] spi, int length)
    {
        switch (spi[0])
        {
            case 0x11 when length == 3: // GetPacketType
                spi[2] = (byte)_packetType;
                return true;
            case 0x12 when length == 4: // GetIrqStatus
            case 0x17 when length == 4: // GetDeviceErrors
                spi[2] = (byte)(spi[0] == 0x12 ? _irqs >> 8 : 0);
                spi[3] = (byte)(spi[0] == 0x12 ? _irqs : _errors);
                return true;
            case 0x13 when length == 4: // GetRxBufferStatus
                spi[2] = (byte)_receivedLength;
                spi[3] = (byte)_rxBase;
                return true;
            case 0x14 when length == 5: // GetPacketStatus
                Array.Copy(_packetStatus, 0, spi, 2, 3);
                return true;
            case 0x15 when length == 3 && IsListening: // GetRssiInst
                spi[2] = Clamp(Air == null ? 255 : -2 * Air.NoiseDbm, 0, 255);
                return true;
            case 0x1D when length > 4: // ReadRegister
                Array.Copy(_registers, Word(spi, 1), spi, 4, length - 4);
                return true;
            case 0x1E when length >= 3: // ReadBuffer
                Array.Copy(_buffer, spi[1], spi, 3, length - 3);
                return true;
            default:
                return false;
        }
    }

    private bool Set(byte[] spi, int length)
    {
        switch (spi[0])
        {
            case 0x02 when length == 3: // ClearIrqStatus
                _irqs &= ~Word(spi, 1);
                break;
            case 0x07 when length == 3: // ClearDeviceErrors
                _errors = 0;
                break;
            case 0x08 when length == 9: // SetDioIrqParams
                _irqMask = Word(spi, 1);
                break;
            case 0x0D when length > 3: // WriteRegister
                Array.Copy(spi, 3, _registers, Word(spi, 1), length - 3);
                break;
            case 0x0E when length >= 2: // WriteBuffer
                Array.Copy(spi, 2, _buffer, spi[1], length - 2);
                break;
            case 0x86 when length == 5: // SetRfFrequency
                Modem.FrequencyHz = ((Word(spi, 1) * 65536L) + Word(spi, 3)) * 32000000 / 33554432;
                break;
            case 0x88 when length == 8 && spi[1] <= 4 && spi[2] > spi[3] && spi[4] == 0: // SetCadParams
                _cadSymbols = 1 << spi[1];
                break;
            case 0x89 when length == 2 && !_oscillatorOn: // Calibrate
            case 0x98 when length == 3 && !_oscillatorOn && spi[1] < spi[2]: // CalibrateImage
                _busyUntil += 3500 + _tcxoStart;
                break;
            case 0x8A when length == 2: // SetPacketType
                _packetType = spi[1];
                break;
            case 0x8B when length == 5 && _packetType == 1 && IsIdle && spi[2] >= 3 && spi[2] <= 6: // SetModulationParams
                Modem.SpreadingFactor = spi[1];
                Modem.BandwidthHz = 62500 << (spi[2] - 3);
                Modem.CodingRate = spi[3];
                Modem.LowDataRate = spi[4] == 1;
                break;
            case 0x8C when length == 7 && _packetType == 1 && spi[3] == 0 && spi[6] == 0: // SetPacketParams
                Modem.PreambleSymbols = Word(spi, 1);
                _payloadLength = spi[4];
                Modem.HasCrc = spi[5] == 1;
                break;
            case 0x8E when length == 3 && (spi[1] <= 22 || spi[1] >= 256 - 9): // SetTxParams
                _powerDbm = spi[1] <= 22 ? spi[1] : spi[1] - 256;
                break;
            case 0x8F when length == 3: // SetBufferBaseAddress
                _txBase = spi[1];
                _rxBase = spi[2];
                break;
            case 0x93 when length == 2: // SetRxTxFallbackMode
                _fallsBackToOscillator = spi[1] >= 0x30;
                break;
            case 0x95 when length == 5: // SetPaConfig, which overwrites the current limit
                _fullAmplifier = spi[1] == 4 && spi[2] == 7 && spi[3] == 0 && spi[4] == 1;
                _registers[CurrentLimitRegister] = 0x38;
                break;
            case 0x96 when length == 2 && spi[1] <= 1: // SetRegulatorMode
                break;
            case 0x97 when length == 5 && spi[1] <= 7: // SetDio3AsTcxoCtrl
                _tcxoStart = ((spi[2] << 16) | Word(spi, 3)) * 125 / 8;
                break;
            case 0x9D when length == 2: // SetDio2AsRfSwitchCtrl
                Dio2DrivesSwitch = spi[1] == 1;
                break;
            default:
                return false;
        }

        return true;
    }

    private bool ChangeMode(byte[] spi, int length)
    {
        int syncWord = (_registers[SyncWordRegister] & 0xF0) | (_registers[SyncWordRegister + 1] >> 4);
        switch (spi[0])
        {
            case 0x80 when length == 2: // SetStandby
                StopRadio();
                _oscillatorOn = spi[1] == 1 && StartOscillator();
                break;
            case 0x82 when length == 4 && _packetType == 1 && StartOscillator(): // SetRx
                Modem.SyncWord = syncWord;
                StartListening(_busyUntil);
                break;
            case 0x83 when length == 4 && _packetType == 1 && _fullAmplifier && StartOscillator(): // SetTx
                var bytes = new byte[_payloadLength];
                Array.Copy(_buffer, _txBase, bytes, 0, bytes.Length);
                Modem.SyncWord = syncWord;
                StartSending(bytes, _powerDbm, _registers[CurrentLimitRegister] * 5 / 2, _busyUntil + 100);
                break;
            case 0xC5 when length == 1 && _packetType == 1 && _cadSymbols > 0 && StartOscillator(): // SetCad
                Modem.SyncWord = syncWord;
                StartDetecting(_busyUntil, _cadSymbols);
                break;
            case 0x84 when length == 2 && IsIdle: // SetSleep
                if ((spi[1] & 0x04) == 0)
                {
                    RestoreDefaults();
                }

                ForgetUnretained();
                Array.Clear(_buffer, 0, _buffer.Length);
                _oscillatorOn = false;
                _sleptAt = NowMicroseconds;
                IsAsleep = true;
                break;
            default:
                return false;
        }

        return true;
    }

    private bool StartOscillator()
    {
        _busyUntil += _oscillatorOn ? 0 : 150 + _tcxoStart;
        _oscillatorOn = HasTcxo == (_tcxoStart > 0);
        _errors |= _oscillatorOn ? 0 : 0x20;
        return _oscillatorOn;
    }

    /// <summary>The model assumes the worst of a warm sleep: that it keeps no register of the amplifiers unasked.</summary>
    private void ForgetUnretained()
    {
        if (_registers[RetentionListRegister] == 0 || Word(_registers, RetentionListRegister + 1) != RxGainRegister)
        {
            _registers[RxGainRegister] = 0x94;
        }

        _registers[TxModulationRegister] = 0x04;
        _registers[TxClampRegister] = 0xC8;
        _registers[CurrentLimitRegister] = 0x18;
    }
}
