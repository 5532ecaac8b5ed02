using System;
using nanoFramework.Hardware.Esp32;

namespace Slbpc.Node
{
    internal static class Program
    {
        private const int SpiBus = 1;

        public static void Main()
        {
            // On the ESP32, Random reads the hardware's generator.
            NodeSettings settings = BuiltSettings.Make(new Random().Next());
            Board board = settings.Board;
            Configuration.SetPinFunction(board.Clock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(board.Mosi, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(board.Miso, DeviceFunction.SPI1_MISO);

            var hardware = new NanoRadioHardware(board, SpiBus);
            var app = new NodeApp(settings, hardware, new Esp32Sleep(), Generated.Link.Bytes, Console.WriteLine);
            while (true)
            {
                app.Step();
            }
        }
    }
}
