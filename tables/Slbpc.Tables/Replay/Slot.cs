namespace Slbpc.Tables.Replay;

/// <summary>One replayed slot with its random draws already made, so that every controller meets the same luck.</summary>
/// <param name="RequiredDbm">The least power that gets through at the first rate; infinite if none does.</param>
/// <param name="GainDb">RSSI less the power sent.</param>
/// <param name="NoiseDbm">The reading just before the slot, in the first rate's bandwidth.</param>
/// <param name="Arrival">Whether a packet of a stream joins the queue after the slot.</param>
internal readonly record struct Slot(float RequiredDbm, short GainDb, short NoiseDbm, bool Arrival = false)
{
    /// <summary>Whether the ACK is lost, even if the frame arrives.</summary>
    public bool AckLost { get; init; }

    /// <summary>How much too high the ACK's readings are.</summary>
    public sbyte ReadingErrorDb { get; init; }

    /// <summary>Whether the ACK reports <see cref="Scenario.StuckRssiDbm"/>, whatever was sent.</summary>
    public bool ReadingStuck { get; init; }

    /// <summary>Whether a frame of this power, or one that reaches as far, is acknowledged.</summary>
    public bool Acknowledges(double equivalentDbm) => equivalentDbm >= RequiredDbm && !AckLost;
}
