namespace Slbpc.Tables.Replay;

/// <summary>One replayed slot with its random draws already made, so that every controller meets the same luck.</summary>
/// <param name="RequiredDbm">The least power that gets through at the first rate; infinite if none does.</param>
/// <param name="GainDb">RSSI less the power sent.</param>
/// <param name="NoiseDbm">The reading just before the slot.</param>
/// <param name="Arrival">Whether a packet of a stream joins the queue after the slot.</param>
internal readonly record struct Slot(float RequiredDbm, short GainDb, short NoiseDbm, bool Arrival = false);
