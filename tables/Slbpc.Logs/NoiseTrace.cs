namespace Slbpc.Logs;

/// <summary>Noise readings in order, one for each slot.</summary>
public sealed record NoiseTrace(float[] Dbm, int SkippedRows = 0)
{
    /// <summary>Every guess and skipped row that the user should hear of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
