using System;
using nanoFramework.Hardware.Esp32;

namespace Slbpc.Node
{
    internal static class Program
    {
        private const int SpiBus = 1;

        public static void Main()
        {
            var settings = new NodeSettings();
            Board board = settings.Board;
            Configuration.SetPinFunction(board.Clock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(board.Mosi, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(board.Miso, DeviceFunction.SPI1_MISO);

            // On the ESP32, Random reads the hardware's generator.
            var app = new NodeApp(settings, new NanoRadioHardware(board, SpiBus), Generated.Link.Bytes, new Random().Next(), Console.WriteLine);
            while (true)
            {
                app.Step();
            }
        }
    }
}
