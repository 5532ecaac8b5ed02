namespace Slbpc.VirtualRadio.Chips;

/// <summary>A frame on the air. Times are in microseconds.</summary>
internal sealed class AirFrame
{
    public AirFrame(byte[] bytes, long tuning, long start, long headerEnd, long end)
    {
        Bytes = bytes;
        Tuning = tuning;
        Start = start;
        PreambleEnd = start;
        LockBy = start;
        HeaderEnd = headerEnd;
        End = end;
    }

    public byte[] Bytes { get; }

    /// <summary>Everything that two chips must share to hear each other, as one number.</summary>
    public long Tuning { get; }

    public long Start { get; }

    /// <summary>The end of the preamble's plain chirps, by which alone the frame can be detected.</summary>
    public long PreambleEnd { get; set; }

    /// <summary>A chip that starts listening later than this has too little preamble left to lock on.</summary>
    public long LockBy { get; set; }

    public long HeaderEnd { get; }

    public long End { get; set; }

    /// <summary>What the sender's registers made it radiate.</summary>
    public int PowerDbm { get; set; }

    public int CurrentLimitMa { get; set; }

    /// <summary>True if the sender stopped before the end.</summary>
    public bool IsCut { get; set; }

    public bool HasCrc { get; set; } = true;

    public bool FailsCrc { get; set; }

    public int RssiDbm { get; set; }

    public int SnrDb { get; set; }

    /// <summary>The same transmission with other contents.</summary>
    public AirFrame With(byte[] bytes) =>
        new(bytes, Tuning, Start, HeaderEnd, End) { PreambleEnd = PreambleEnd, LockBy = LockBy, RssiDbm = RssiDbm, SnrDb = SnrDb };
}
