namespace Slbpc.Tables.Replay;

/// <summary>What an ACK tells the sender.</summary>
internal enum ReplyKind : byte
{
    /// <summary>The frame's RSSI at the receiver.</summary>
    Rssi,

    /// <summary>The frame's RSSI and SNR.</summary>
    RssiAndSnr,

    /// <summary>A LoRaWAN link check's margin. Most ACKs in between are bare.</summary>
    LinkCheck,

    /// <summary>The ACK's own RSSI at the sender.</summary>
    AckSignal,

    /// <summary>Nothing but that the frame arrived.</summary>
    Bare,
}

/// <summary>One ACK.</summary>
/// <param name="Kind">Which of the readings it has.</param>
/// <param name="Reading">An RSSI in dBm, or a link check's margin in dB.</param>
/// <param name="SnrDb">Only with <see cref="ReplyKind.RssiAndSnr"/>.</param>
/// <param name="FrameDbm">The frame's RSSI as the reading implies it, for controllers that know only that kind.</param>
internal readonly record struct Reply(ReplyKind Kind, int Reading, int SnrDb, int FrameDbm)
{
    public static Reply Bare => new(ReplyKind.Bare, 0, 0, 0);

    public static Reply OfRssi(int rssiDbm) => new(ReplyKind.Rssi, rssiDbm, 0, rssiDbm);
}
