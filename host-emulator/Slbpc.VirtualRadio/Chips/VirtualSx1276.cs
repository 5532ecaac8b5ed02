using System;

namespace Slbpc.VirtualRadio.Chips;

/// <summary>An SX1276 on an RFM95 module, at the level of its registers. The numbers are Semtech's, and not the driver's.</summary>
internal sealed class VirtualSx1276 : VirtualChip
{
    private const int Fifo = 0x00;
    private const int OpMode = 0x01;
    private const int PaConfig = 0x09;
    private const int Ocp = 0x0B;
    private const int FifoAddrPtr = 0x0D;
    private const int FifoTxBaseAddr = 0x0E;
    private const int FifoRxBaseAddr = 0x0F;
    private const int FifoRxCurrentAddr = 0x10;
    private const int IrqFlags = 0x12;
    private const int RxNbBytes = 0x13;
    private const int PktSnrValue = 0x19;
    private const int PktRssiValue = 0x1A;
    private const int RssiValue = 0x1B;
    private const int HopChannel = 0x1C;
    private const int ModemConfig1 = 0x1D;
    private const int ModemConfig2 = 0x1E;
    private const int PreambleLsb = 0x21;
    private const int PayloadLength = 0x22;
    private const int ModemConfig3 = 0x26;
    private const int DetectOptimize = 0x31;
    private const int SyncWord = 0x39;
    private const int FskImageCal = 0x3B;
    private const int LastPagedRegister = 0x3F;
    private const int VersionRegister = 0x42;
    private const int PaDac = 0x4D;

    /// <summary>What reaches the antenna from the pin that the module leaves unwired.</summary>
    private const int LeakageDbm = -60;

    private readonly byte[] _registers = new byte[0x80];
    private readonly byte[] _fifo = new byte[256];
    private long _readyAt;
    private long _calibratedAt;
    private int _rxWriteAt;

    public VirtualSx1276() => RestoreDefaults();

    public int Version { get; set; } = 0x12;

    private bool IsLoRa => _registers[OpMode] >= 0x80;

    private int RssiOffset => Modem.FrequencyHz > 525000000 ? -157 : -164;

    public int Register(int address) => _registers[address];

    protected override void Execute(byte[] spi, int length)
    {
        int address = spi[0] & 0x7F;
        bool writes = spi[0] >= 0x80;
        if (address == Fifo && (!IsLoRa || IsAsleep || NowMicroseconds < _readyAt || (writes && (IsSending || IsListening))))
        {
            Reject("the FIFO while asleep or in use", spi, length);
            return;
        }

        for (int at = 1; at < length; at++)
        {
            if (address != Fifo)
            {
                spi[at] = writes ? Write(address, spi[at]) : Read(address);
                address = (address + 1) & 0x7F;
            }
            else if (writes)
            {
                _fifo[_registers[FifoAddrPtr]++] = spi[at];
            }
            else
            {
                spi[at] = _fifo[_registers[FifoAddrPtr]++];
            }
        }
    }

    protected override void RestoreDefaults()
    {
        Array.Clear(_registers, 0, _registers.Length);
        _registers[OpMode] = 0x09;
        _registers[0x06] = 0x6C;
        _registers[0x07] = 0x80;
        _registers[PaConfig] = 0x4F;
        _registers[Ocp] = 0x2B;
        _registers[FifoTxBaseAddr] = 0x80;
        _registers[ModemConfig1] = 0x72;
        _registers[ModemConfig2] = 0x70;
        _registers[PreambleLsb] = 8;
        _registers[PayloadLength] = 1;
        _registers[DetectOptimize] = 0xC3;
        _registers[SyncWord] = 0x12;
        _registers[PaDac] = 0x84;
    }

    protected override void OnSent() => ReturnToStandby(0x08);

    protected override void OnDetectionDone(bool found) => ReturnToStandby(found ? 0x05 : 0x04);

    protected override void OnHeader() => _registers[IrqFlags] |= 0x10;

    protected override void OnReceived(AirFrame frame)
    {
        // In continuous reception each frame is stored after the one before.
        _registers[FifoRxCurrentAddr] = (byte)_rxWriteAt;
        _registers[RxNbBytes] = (byte)frame.Bytes.Length;
        foreach (byte value in frame.Bytes)
        {
            _fifo[_rxWriteAt++ & 0xFF] = value;
        }

        int aboveOffset = frame.RssiDbm - (frame.SnrDb < 0 ? frame.SnrDb : 0) - RssiOffset;
        _registers[PktRssiValue] = Clamp(aboveOffset - ((aboveOffset + 1) / 17), 0, 255);
        _registers[PktSnrValue] = Clamp(4 * frame.SnrDb, -128, 127);
        _registers[HopChannel] = (byte)(frame.HasCrc ? 0x40 : 0);
        _registers[IrqFlags] |= (byte)(frame.FailsCrc ? 0x60 : 0x40);
    }

    private void ReturnToStandby(int irqs)
    {
        _registers[IrqFlags] |= (byte)irqs;
        _registers[OpMode] = (byte)((_registers[OpMode] & 0xF8) | 1);
    }

    private bool IsOnFskPage(int address) => !IsLoRa && address >= FifoAddrPtr && address <= LastPagedRegister;

    private byte Read(int address)
    {
        if (IsOnFskPage(address))
        {
            return (byte)(address == FskImageCal && NowMicroseconds < _calibratedAt ? 0x20 : 0);
        }

        return address == VersionRegister ? (byte)Version
            : address == RssiValue && IsListening && Air != null ? Clamp(Air.NoiseDbm - RssiOffset, 0, 255)
            : _registers[address];
    }

    /// <summary>Returns the register's old value, as the chip does.</summary>
    private byte Write(int address, byte value)
    {
        byte old = Read(address);
        if (address == OpMode)
        {
            ChangeMode(value);
        }
        else if (!IsOnFskPage(address))
        {
            _registers[address] = address == IrqFlags ? (byte)(old & ~value) : value;
        }
        else if (address == FskImageCal && (value & 0x40) != 0)
        {
            _calibratedAt = NowMicroseconds + 10000;
        }
        else
        {
            Reject("a LoRa register in FSK mode");
        }

        return old;
    }

    private void ChangeMode(int value)
    {
        // The LoRa bit changes only in sleep.
        _registers[OpMode] = (byte)(IsAsleep ? value : (value & 0x7F) | (_registers[OpMode] & 0x80));
        _readyAt = IsAsleep ? NowMicroseconds + 250 : _readyAt;
        int mode = value & 7;
        IsAsleep = mode == 0;
        StopRadio();
        if (mode == 0)
        {
            Array.Clear(_fifo, 0, _fifo.Length);
        }
        else if (mode == 3 && DecodeModem())
        {
            var bytes = new byte[_registers[PayloadLength]];
            for (int at = 0; at < bytes.Length; at++)
            {
                bytes[at] = _fifo[(_registers[FifoTxBaseAddr] + at) & 0xFF];
            }

            int trim = _registers[Ocp] & 0x1F;
            int boosted = (_registers[PaConfig] & 0x0F) + ((_registers[PaDac] & 7) == 7 ? 5 : 2);
            int limitMa = trim <= 15 ? 45 + (5 * trim) : (10 * trim) - 30;
            StartSending(bytes, _registers[PaConfig] >= 0x80 ? boosted : LeakageDbm, limitMa, NowMicroseconds + 120);
        }
        else if (mode == 5 && DecodeModem())
        {
            _rxWriteAt = _registers[FifoRxBaseAddr];
            StartListening(NowMicroseconds + 120);
        }
        else if (mode == 7 && DecodeModem())
        {
            // It takes a little under two symbols.
            StartDetecting(NowMicroseconds + 120, symbols: 1);
        }
        else if (mode != 1)
        {
            Reject("a mode that is not LoRa's sleep, standby, sending, detection or continuous reception");
        }
    }

    private bool DecodeModem()
    {
        int bandwidth = _registers[ModemConfig1] >> 4;
        Modem.FrequencyHz = ((_registers[0x06] << 16) | (_registers[0x07] << 8) | _registers[0x08]) * 32000000L / 524288;
        Modem.BandwidthHz = bandwidth >= 6 && bandwidth <= 9 ? 62500 << (bandwidth - 6) : 0;
        Modem.CodingRate = (_registers[ModemConfig1] >> 1) & 7;
        Modem.SpreadingFactor = _registers[ModemConfig2] >> 4;
        Modem.HasCrc = (_registers[ModemConfig2] & 0x04) != 0;
        Modem.LowDataRate = (_registers[ModemConfig3] & 0x08) != 0;
        Modem.PreambleSymbols = (_registers[PreambleLsb - 1] << 8) | _registers[PreambleLsb];
        Modem.SyncWord = _registers[SyncWord];
        return IsLoRa && (_registers[ModemConfig1] & 1) == 0 && Modem.SpreadingFactor >= 7;
    }
}
