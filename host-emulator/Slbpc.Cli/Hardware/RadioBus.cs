using System.Device.Gpio;
using System.Device.Spi;
using Iot.Device.Ft232H;
using Iot.Device.Ft4222;

namespace Slbpc.Cli.Hardware;

/// <summary>An open SPI device and the pins beside it.</summary>
internal sealed class RadioBus : IDisposable
{
    private const int SpiHz = 2_000_000;
    private const string Ft4222SpiInterface = "FT4222 A";

    private readonly Ft232HDevice? _adapter;

    private RadioBus(Wiring wiring)
    {
        // Chip select is D3 on an FT232H, and the first of a mask on an FT4222.
        int select = wiring.ChipSelect ?? wiring.Bus switch { "ft232h" => 3, "ft4222" => 1, _ => 0 };
        var settings = new SpiConnectionSettings(wiring.Device, select) { ClockFrequency = SpiHz, Mode = SpiMode.Mode0, DataBitLength = 8 };
        if (wiring.Bus == "spi")
        {
            // SpiDevice would open it only at the first transfer.
            string path = $"/dev/spidev{wiring.Device}.{select}";
            Spi = File.Exists(path) ? SpiDevice.Create(settings)
                : throw new IOException($"there is no {path}. It needs Linux with SPI switched on (on a Raspberry Pi, in raspi-config), "
                    + "and the right --device and --chip-select");
            Pins = new GpioController();
            return;
        }

        if (wiring.Bus == "ft4222")
        {
            // As a Board, this adapter reserves all four pins for SPI. Opened directly, SPI and the pins are two USB interfaces.
            RequireAdapter(wiring, Ft4222Device.GetFt4222().Count(each => each.Description == Ft4222SpiInterface));
            Spi = new Ft4222Spi(settings);
            Pins = new GpioController(new Ft4222Gpio(wiring.Device));
            return;
        }

        List<Ft232HDevice> adapters = Ft232HDevice.GetFt232H();
        RequireAdapter(wiring, adapters.Count);
        _adapter = adapters[wiring.Device];
        Spi = _adapter.CreateSpiDevice(settings);
        Pins = _adapter.CreateGpioController();
    }

    public SpiDevice Spi { get; }

    public GpioController Pins { get; }

    /// <summary>Opens the bus, lends it to <paramref name="work"/> and closes it.</summary>
    /// <exception cref="IOException">The device, its library or a pin is missing or refuses. The message says what to do.</exception>
    public static T Use<T>(Wiring wiring, Func<RadioBus, T> work)
    {
        try
        {
            using var bus = new RadioBus(wiring);
            return work(bus);
        }
        catch (Exception error) when (Explain(error, wiring) is { } reason)
        {
            string problem = $"--bus {wiring.Bus} cannot be used: {reason.TrimEnd('.')}.";
            throw new IOException(problem + " To run without hardware, use --bus virtual.", error);
        }
    }

    public void Dispose()
    {
        Pins.Dispose();
        Spi.Dispose();
        _adapter?.Dispose();
    }

    private static void RequireAdapter(Wiring wiring, int pluggedIn)
    {
        if (wiring.Device >= pluggedIn)
        {
            throw new IOException($"{pluggedIn} such adapters are plugged in, and --device counts from 0");
        }
    }

    private static string? Explain(Exception error, Wiring wiring) => error switch
    {
        TypeInitializationException { InnerException: { } cause } => Explain(cause, wiring),
        DllNotFoundException or EntryPointNotFoundException or BadImageFormatException => wiring.Bus switch
        {
            "spi" => "the native library libgpiod is missing. Install it",
            "ft232h" => "FTDI's native D2XX library (ftd2xx) is missing. Install it",
            _ => "FTDI's native libraries (ftd2xx and LibFT4222) are missing. Install them",
        },
        UnauthorizedAccessException => $"{error.Message} Give this user access to the SPI and GPIO devices",
        IOException or NotSupportedException or InvalidOperationException or ArgumentException => error.Message,
        _ => null,
    };
}
