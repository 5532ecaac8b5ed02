using System.Collections.ObjectModel;

namespace Slbpc.Logs;

/// <summary>What the user says about a log. Whatever is left out is found from the file.</summary>
public sealed record LogOptions
{
    /// <summary>Among <see cref="Senders"/>, this stands for every sender.</summary>
    public const string AllSenders = "all";

    /// <summary>A smaller offset corrects readings that are dBm already.</summary>
    private const double RegisterOffsetDb = -30;

    /// <summary>The columns that the user names. The name "none" says that the log has no such column.</summary>
    public IReadOnlyDictionary<ColumnRole, ColumnChoice> Columns { get; init; } = ReadOnlyDictionary<ColumnRole, ColumnChoice>.Empty;

    /// <summary>The senders to read. If none is named, a log of several is refused.</summary>
    public IReadOnlyList<string> Senders { get; init; } = [];

    /// <summary>The only gateway whose receptions count; null for the best reception of each frame.</summary>
    public string? Gateway { get; init; }

    /// <summary>The sheet of a workbook; null for the largest that names an RSSI.</summary>
    public string? Sheet { get; init; }

    /// <summary>The LoRaWAN region, "eu868" or "us915", which says what a data rate's number means.</summary>
    public string? Region { get; init; }

    /// <summary>Whether the file leaves out the minus sign: 97 for -97 dBm.</summary>
    public bool NegateRssi { get; init; }

    /// <summary>Added to each reading, after any negation.</summary>
    public double RssiOffsetDb { get; init; }

    /// <summary>Whether the readings are a register's values, among which 0 is a reading like any other.</summary>
    internal bool ReadsRegister => RssiOffsetDb <= RegisterOffsetDb;

    /// <summary>A number from the file, in dBm.</summary>
    internal double ToDbm(double reading) => (NegateRssi ? -reading : reading) + RssiOffsetDb;
}
