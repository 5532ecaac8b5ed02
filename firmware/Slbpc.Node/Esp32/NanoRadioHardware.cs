using System;
using System.Device.Gpio;
using System.Device.Spi;
using System.Threading;
using Slbpc.Link;
using Slbpc.Link.Radios;

namespace Slbpc.Node
{
    /// <summary>The radio's seam on nanoFramework's SPI and GPIO. Nothing in it is particular to the ESP32.</summary>
    internal sealed class NanoRadioHardware : IRadioHardware
    {
        private const int SpiHz = 2000000;
        private const int TicksPerMicrosecond = 10;

        // A sleep can overrun by a tick of the scheduler, which an ACK cannot afford.
        private const int SpinMicroseconds = 10000;

        private readonly SpiDevice _spi;
        private readonly GpioPin _reset;
        private readonly GpioPin? _busy;
        private readonly GpioPin? _transmitEnable;
        private readonly GpioPin? _receiveEnable;
        private readonly GpioPin? _tcxoPower;
        private readonly byte[] _answer = new byte[LoRaModulation.MaxFrameBytes + 4];
        private long _lastTicks = DateTime.UtcNow.Ticks;
        private long _elapsedTicks;

        public NanoRadioHardware(Board board, int spiBus)
        {
            var gpio = new GpioController();
            _spi = SpiDevice.Create(
                new SpiConnectionSettings(spiBus, board.Select) { ClockFrequency = SpiHz, Mode = SpiMode.Mode0, DataBitLength = 8 });
            _reset = gpio.OpenPin(board.Reset, PinMode.Output);
            _busy = board.Busy == Board.NoPin ? null : gpio.OpenPin(board.Busy, PinMode.Input);
            _transmitEnable = board.TransmitEnable == Board.NoPin ? null : gpio.OpenPin(board.TransmitEnable, PinMode.Output);
            _receiveEnable = board.ReceiveEnable == Board.NoPin ? null : gpio.OpenPin(board.ReceiveEnable, PinMode.Output);

            // The pin is kept, or it would be closed when collected.
            _tcxoPower = board.TcxoPower == Board.NoPin ? null : gpio.OpenPin(board.TcxoPower, PinMode.Output);
            _tcxoPower?.Write(PinValue.High);
        }

        /// <summary>The calendar is the only clock here. Set it before making the radio: a step forward would count as time.</summary>
        public long NowMicroseconds
        {
            get
            {
                long ticks = DateTime.UtcNow.Ticks;
                _elapsedTicks += ticks > _lastTicks ? ticks - _lastTicks : 0;
                _lastTicks = ticks;
                return _elapsedTicks / TicksPerMicrosecond;
            }
        }

        public bool IsBusy => _busy != null && _busy.Read() == PinValue.High;

        public void Transfer(byte[] buffer, int length)
        {
            _spi.TransferFullDuplex(new SpanByte(buffer, 0, length), new SpanByte(_answer, 0, length));
            Array.Copy(_answer, buffer, length);
        }

        public void HoldReset(bool held) => _reset.Write(held ? PinValue.Low : PinValue.High);

        public void SetAntenna(AntennaPath path)
        {
            _transmitEnable?.Write(path == AntennaPath.Transmit ? PinValue.High : PinValue.Low);
            _receiveEnable?.Write(path == AntennaPath.Receive ? PinValue.High : PinValue.Low);
        }

        public void Delay(int microseconds)
        {
            long end = NowMicroseconds + microseconds;
            if (microseconds > SpinMicroseconds)
            {
                Thread.Sleep((microseconds - SpinMicroseconds) / 1000);
            }

            while (NowMicroseconds < end)
            {
                // The clock's own reading paces this loop.
            }
        }
    }
}
