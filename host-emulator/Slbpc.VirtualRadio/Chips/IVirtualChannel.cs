namespace Slbpc.VirtualRadio.Chips;

/// <summary>The path from the sender to the receiver in the present slot.</summary>
internal interface IVirtualChannel
{
    /// <summary>What a noise reading gives.</summary>
    int NoiseDbm { get; }

    /// <summary>Whether a frame at this power and rate gets through, and how it is heard.</summary>
    bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb);
}
