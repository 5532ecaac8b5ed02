namespace Slbpc.VirtualRadio.Chips;

/// <summary>The path from the sender to the receiver in the present slot.</summary>
internal interface IVirtualChannel
{
    /// <summary>What a noise reading gives.</summary>
    int NoiseDbm { get; }

    /// <summary>Whether a frame at this power gets through, and how it is heard.</summary>
    bool Carries(int powerDbm, out int rssiDbm, out int snrDb);
}
