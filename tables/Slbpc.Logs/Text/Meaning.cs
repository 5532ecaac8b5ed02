namespace Slbpc.Logs.Text;

/// <summary>What a column's name says that it holds.</summary>
internal enum Meaning
{
    Unknown,
    Rssi,

    /// <summary>Probably RSSI: "signal", "rx power".</summary>
    Signal,
    Noise,
    Snr,
    Power,
    Sequence,

    /// <summary>Perhaps a counter: "id", "packet".</summary>
    Number,

    /// <summary>A message, which may hold a counter.</summary>
    Payload,
    Ack,

    /// <summary>Perhaps an outcome: "status".</summary>
    Status,

    /// <summary>Perhaps an outcome in which 1 is a loss.</summary>
    Loss,
    Sender,
    Gateway,
    Time,
    SpreadingFactor,
    DataRate,
    Bandwidth,

    /// <summary>Something that may look like a counter, an RSSI or an outcome, and is none of them.</summary>
    Measure,
}
