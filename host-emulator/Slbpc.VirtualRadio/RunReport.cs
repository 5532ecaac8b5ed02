namespace Slbpc.VirtualRadio;

/// <summary>What a run of the firmware did. A figure is null where the run could not see it, as at one end of a real link.</summary>
internal sealed class RunReport
{
    /// <summary>Packets that the sender's queue accepted.</summary>
    public int Sent { get; set; }

    public int Refused { get; set; }

    /// <summary>Packets reported as acknowledged.</summary>
    public int Delivered { get; set; }

    public int Dropped { get; set; }

    /// <summary>Packets that were queued when the sender restarted or was stopped.</summary>
    public int Abandoned { get; set; }

    /// <summary>Notices that were repeated, out of order or for no packet.</summary>
    public int WrongNotices { get; set; }

    /// <summary>Packets that reached the receiving app.</summary>
    public int? Received { get; set; }

    /// <summary>Packets that reached the receiving app again.</summary>
    public int? Duplicates { get; set; }

    public int? Altered { get; set; }

    /// <summary>Packets acknowledged by a receiver that restarted before its app had them.</summary>
    public int? AcknowledgedButLost { get; set; }

    public long Slots { get; set; }

    public long Frames { get; set; }

    public long WaitedSlots { get; set; }

    public long DeferredSlots { get; set; }

    /// <summary>The strongest frame from the sender.</summary>
    public int? MaxDbm { get; set; }

    public int? MaxAckDbm { get; set; }

    /// <summary>The largest share of any hour that either end spent sending.</summary>
    public double? PeakDutyCycle { get; set; }

    /// <summary>The sender's supply energy, from the profile's currents.</summary>
    public double? EnergyMj { get; set; }

    /// <summary>The longest that one call of the sender's or the receiver's loop took, on the virtual clock.</summary>
    public double? LongestCallMs { get; set; }

    public int RadioFaults { get; set; }

    /// <summary>Operations that a real chip would have refused.</summary>
    public int? Rejections { get; set; }

    /// <summary>How many of each kind of fault were injected.</summary>
    public SortedDictionary<string, int> Injected { get; } = new(StringComparer.Ordinal);

    public double Delivery => (double)Delivered / (Sent + Refused);

    public double? EnergyPerDelivered => EnergyMj / Delivered;

    /// <summary>Whether the firmware broke one of the link's promises about packets, or misused its chip.</summary>
    public bool ShowsDefect => WrongNotices > 0 || Sent != Delivered + Dropped + Abandoned || Duplicates > 0 || Altered > 0 || Rejections > 0;
}
