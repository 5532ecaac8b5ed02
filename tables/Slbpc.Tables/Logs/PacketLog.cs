namespace Slbpc.Tables.Logs;

/// <summary>One slot of a log. RSSI and SNR are NaN where they were not measured, as for every loss.</summary>
internal readonly record struct Attempt(bool Received, float TxDbm, float RssiDbm, float SnrDb = float.NaN);

/// <summary>A link's attempts in order, with the gaps of a receptions-only log filled in as losses.</summary>
internal sealed record PacketLog(Attempt[] Attempts, int SkippedRows = 0);
