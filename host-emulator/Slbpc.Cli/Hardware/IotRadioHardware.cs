using System.Device.Gpio;
using System.Device.Spi;
using System.Diagnostics;
using Slbpc.Link;
using Slbpc.Link.Radios;

namespace Slbpc.Cli.Hardware;

/// <summary>The radio's seam on System.Device.Gpio: Linux SPI, or an FTDI adapter. It polls: pin events fail on the FT232H.</summary>
internal sealed class IotRadioHardware : IRadioHardware
{
    private readonly SpiDevice _spi;
    private readonly GpioController _pins;
    private readonly Wiring _wiring;
    private readonly byte[] _answer = new byte[LoRaModulation.MaxFrameBytes + 4];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public IotRadioHardware(SpiDevice spi, GpioController pins, Wiring wiring)
    {
        _spi = spi;
        _pins = pins;
        _wiring = wiring;
        Open(wiring.Reset, PinMode.Output);
        Open(wiring.Busy, PinMode.Input);
        Open(wiring.TransmitEnable, PinMode.Output);
        Open(wiring.ReceiveEnable, PinMode.Output);
    }

    public long NowMicroseconds => _clock.Elapsed.Ticks / TimeSpan.TicksPerMicrosecond;

    public bool IsBusy => _wiring.Busy is { } pin && _pins.Read(pin) == PinValue.High;

    public void Transfer(byte[] buffer, int length)
    {
        _spi.TransferFullDuplex(buffer.AsSpan(0, length), _answer.AsSpan(0, length));
        Array.Copy(_answer, buffer, length);
    }

    /// <summary>Times a call as the driver makes it, with a look at BUSY. Both chips take these bytes as a harmless read.</summary>
    public double MeasureCallMicroseconds()
    {
        const int Calls = 20;
        long start = NowMicroseconds;
        for (int call = 0; call < Calls; call++)
        {
            _ = IsBusy;
            Transfer([0x12, 0, 0, 0], 4);
        }

        return (double)(NowMicroseconds - start) / Calls;
    }

    public void HoldReset(bool held) => Write(_wiring.Reset, !held);

    public void SetAntenna(AntennaPath path)
    {
        Write(_wiring.TransmitEnable, path == AntennaPath.Transmit);
        Write(_wiring.ReceiveEnable, path == AntennaPath.Receive);
    }

    public void Delay(int microseconds)
    {
        long end = NowMicroseconds + microseconds;
        Thread.Sleep(microseconds / 1000);
        while (NowMicroseconds < end)
        {
            Thread.Yield();
        }
    }

    private void Open(int? pin, PinMode mode)
    {
        if (pin != null)
        {
            _pins.OpenPin(pin.Value, mode);
        }
    }

    private void Write(int? pin, bool high)
    {
        if (pin != null)
        {
            _pins.Write(pin.Value, high);
        }
    }
}
