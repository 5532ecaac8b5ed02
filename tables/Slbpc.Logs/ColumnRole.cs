namespace Slbpc.Logs;

/// <summary>What a column is used for. In lower case, the name is its key under channel.columns, and its option's first word.</summary>
public enum ColumnRole
{
    /// <summary>The strength of each frame, or of the noise in a noise trace.</summary>
    Rssi,

    /// <summary>The packet counter.</summary>
    Sequence,

    /// <summary>Whether the packet arrived.</summary>
    Ack,

    /// <summary>The transmit power, in dBm or in mW.</summary>
    Power,

    /// <summary>The signal-to-noise ratio.</summary>
    Snr,

    /// <summary>Which device sent the frame.</summary>
    Sender,

    /// <summary>Which receiver heard the frame.</summary>
    Gateway,

    /// <summary>When the frame was sent or heard.</summary>
    Time,

    /// <summary>The spreading factor, or a data rate such as SF9BW125 or DR3.</summary>
    Rate,

    /// <summary>The bandwidth, in Hz or in kHz.</summary>
    Bandwidth,
}
