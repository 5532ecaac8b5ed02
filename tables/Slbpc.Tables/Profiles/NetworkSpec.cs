using Slbpc.Link;

namespace Slbpc.Tables.Profiles;

/// <summary>The part of a profile's [node] that says whom the device talks to, and how often.</summary>
internal sealed record NetworkSpec
{
    public const double UsualIntervalS = 60;

    public byte Address { get; init; } = 2;

    public byte ReceiverAddress { get; init; } = 1;

    /// <summary>Tells this link's frames from a neighbour's; null for the link layer's usual one.</summary>
    public ushort? NetworkId { get; init; }

    /// <summary>The longest that one SPI call takes, at either end.</summary>
    public int CallMicroseconds { get; init; } = RatePlan.DefaultCallMicroseconds;

    /// <summary>True for a Slbpc node, which scans the rates; false for a gateway, which hears all at once.</summary>
    public bool ReceiverHearsOneRate { get; init; }

    /// <summary>From one packet to the next: the profile's, or failing that the log's; null if neither says.</summary>
    public double? IntervalS { get; init; }
}
