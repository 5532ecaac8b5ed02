namespace Slbpc.Tables.Logs;

/// <summary>A column as the user names it: by its heading, or else by its number from 1.</summary>
internal sealed record ColumnChoice(string? Name, int Number)
{
    /// <summary>Whether the user says that the log has no such column.</summary>
    public bool IsNone => string.Equals(Name, "none", StringComparison.OrdinalIgnoreCase);
}

/// <summary>What the user says about a log. A column left null is found from the file.</summary>
internal sealed record LogOptions
{
    public ColumnChoice? Rssi { get; init; }

    public ColumnChoice? Sequence { get; init; }

    public ColumnChoice? Ack { get; init; }

    public ColumnChoice? Power { get; init; }

    public ColumnChoice? Snr { get; init; }

    /// <summary>Whether the file leaves out the minus sign: 97 for -97 dBm.</summary>
    public bool NegateRssi { get; init; }

    /// <summary>Added to each reading, after any negation.</summary>
    public double RssiOffsetDb { get; init; }

    /// <summary>A number from the file, in dBm.</summary>
    public double ToDbm(double reading) => (NegateRssi ? -reading : reading) + RssiOffsetDb;

    /// <summary>Whether the user calls some column by this name.</summary>
    public bool Names(string heading) =>
        Array.Exists([Rssi, Sequence, Ack, Power, Snr], choice => choice is { IsNone: false, Name: { } name } && Heading.AreAlike(name, heading));
}
