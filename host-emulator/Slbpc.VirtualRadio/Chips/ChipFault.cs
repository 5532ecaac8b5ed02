namespace Slbpc.VirtualRadio.Chips;

/// <summary>What can happen to a board in the middle of its work.</summary>
internal enum ChipFault
{
    None,

    /// <summary>The chip resets itself, as in a brown-out.</summary>
    Reset,

    /// <summary>The chip hangs until it is reset: BUSY stays high, writes are lost and reads give 0.</summary>
    Hang,

    /// <summary>The same, and for a second a reset does not help.</summary>
    LongHang,

    /// <summary>The next transmission never reports its end.</summary>
    LostInterrupt,

    /// <summary>The processor restarts: the SPI call throws <see cref="NodeRestartException"/>.</summary>
    NodeRestart,
}
