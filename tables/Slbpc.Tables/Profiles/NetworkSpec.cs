namespace Slbpc.Tables.Profiles;

/// <summary>The part of a profile's [node] that says whom the device talks to, and how often.</summary>
internal sealed record NetworkSpec
{
    public byte Address { get; init; } = 2;

    public byte ReceiverAddress { get; init; } = 1;

    /// <summary>True for a Slbpc node, with which the sender must agree on the rate; false for a gateway, which hears all at once.</summary>
    public bool ReceiverHearsOneRate { get; init; }

    /// <summary>From one packet to the next: the profile's, or failing that the log's; null if neither says.</summary>
    public double? IntervalS { get; init; }
}
