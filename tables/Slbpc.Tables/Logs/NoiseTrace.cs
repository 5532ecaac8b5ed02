namespace Slbpc.Tables.Logs;

/// <summary>Noise readings in order, one for each slot.</summary>
internal sealed record NoiseTrace(float[] Dbm, int SkippedRows = 0)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
