using System.CommandLine;
using Slbpc.Tables;

namespace Slbpc.Cli.Hardware;

/// <summary>The options that say how a real radio is connected.</summary>
internal sealed class WiringArguments
{
    private readonly Option<int?> _device = Number("--device", "The number of the SPI bus or USB adapter (0).");
    private readonly Option<int?> _chipSelect = Number("--chip-select", "The chip select (spi 0, ft232h 3, ft4222 1).");
    private readonly Option<int?> _reset = Number("--reset-pin", "The radio's reset. Needed on hardware.");
    private readonly Option<int?> _busy = Number("--busy-pin", "The SX1262's BUSY. Needed on hardware.");
    private readonly Option<int?> _transmitEnable = Number("--txen-pin", "An RF switch's transmit enable, if the module has one.");
    private readonly Option<int?> _receiveEnable = Number("--rxen-pin", "An RF switch's receive enable, if the module has one.");

    public IReadOnlyList<Option<int?>> All => [_device, _chipSelect, _reset, _busy, _transmitEnable, _receiveEnable];

    public Wiring Read(ParseResult arguments, string bus)
    {
        if (All.FirstOrDefault(option => arguments.GetValue(option) < 0) is { } negative)
        {
            throw new InputException(null, $"{negative.Name} must be 0 or more.");
        }

        return new Wiring(bus, arguments.GetValue(_device) ?? 0)
        {
            ChipSelect = arguments.GetValue(_chipSelect),
            Reset = arguments.GetValue(_reset),
            Busy = arguments.GetValue(_busy),
            TransmitEnable = arguments.GetValue(_transmitEnable),
            ReceiveEnable = arguments.GetValue(_receiveEnable),
        };
    }

    private static Option<int?> Number(string name, string description) => new(name) { Description = description, HelpName = "N" };
}
