namespace Slbpc.VirtualRadio;

/// <summary>What a run of the firmware did. A figure is null where the run could not see it, as at one end of a real link.</summary>
internal sealed class RunReport
{
    private readonly List<Spending> _links = [];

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

    public long Frames => FramesByRate.Values.Sum();

    public Dictionary<string, long> FramesByRate { get; } = [];

    public long WaitedSlots { get; set; }

    public long DeferredSlots { get; set; }

    /// <summary>The strongest frame from the sender.</summary>
    public int? MaxDbm { get; set; }

    public int? MaxAckDbm { get; set; }

    /// <summary>The largest share of any hour that either end spent sending.</summary>
    public double? PeakDutyCycle { get; set; }

    /// <summary>How often the sender started with no record: at power-up, after a restart, or because the record was lost.</summary>
    public int ColdStarts { get; set; }

    /// <summary>The longest that one call of the sender's or the receiver's loop took, on the virtual clock.</summary>
    public double? LongestCallMs { get; set; }

    public int RadioFaults { get; set; }

    /// <summary>Operations that a real chip would have refused.</summary>
    public int? Rejections { get; set; }

    /// <summary>How many of each kind of fault were injected.</summary>
    public SortedDictionary<string, int> Injected { get; } = new(StringComparer.Ordinal);

    public double Delivery => (double)Delivered / (Sent + Refused);

    /// <summary>By the profile's currents. Over several links it is the geometric mean, as in `emulate`; so are the days.</summary>
    public double? EnergyPerDelivered => MeanOverLinks(link => link.EnergyPerDelivered);

    public double? BatteryDays => MeanOverLinks(link => link.BatteryDays);

    public double? AwakeSeconds => _links.Count == 0 ? null : _links.Sum(link => link.AwakeSeconds);

    public double? AsleepSeconds => _links.Count == 0 ? null : _links.Sum(link => link.AsleepSeconds);

    public int DeepSleeps => _links.Sum(link => link.DeepSleeps);

    public int Links => _links.Count;

    /// <summary>Whether the firmware broke one of the link's promises about packets, or misused its chip.</summary>
    public bool ShowsDefect =>
        WrongNotices > 0 || Sent != Delivered + Dropped + Abandoned || Duplicates > 0 || Altered > 0 || Rejections > 0;

    public void Add(Spending link) => _links.Add(link);

    public void CountFrame(string rate) => FramesByRate[rate] = FramesByRate.GetValueOrDefault(rate) + 1;

    private double? MeanOverLinks(Func<Spending, double?> figure) =>
        _links.Count == 0 || figure(_links[0]) == null ? null : Math.Exp(_links.Average(link => Math.Log(figure(link)!.Value)));
}
