namespace Slbpc.Cli.Hardware;

/// <summary>Where a real radio is connected. Pins are numbered as their bus numbers them; null means not given.</summary>
/// <param name="Bus">spi, ft232h or ft4222.</param>
/// <param name="Device">The number of the SPI bus, or of the USB adapter.</param>
internal sealed record Wiring(string Bus, int Device)
{
    public int? ChipSelect { get; init; }

    public int? Reset { get; init; }

    public int? Busy { get; init; }

    public int? TransmitEnable { get; init; }

    public int? ReceiveEnable { get; init; }
}
