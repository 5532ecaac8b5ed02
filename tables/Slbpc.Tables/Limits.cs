using Slbpc.Runtime;

namespace Slbpc.Tables;

/// <summary>The sizes past which input is refused. docs/limits.md lists them for users.</summary>
internal static class Limits
{
    public const int Backlog = TableFormat.MaxBacklog;
    public const int Deadline = TableFormat.MaxValue;
    public const int Levels = TableFormat.MaxValue;
    public const int States = 64;
    public const int Runs = 10_000_000;
    public const int TableBytes = 4 << 20;

    /// <summary>Multiplications in one solve or one exact evaluation.</summary>
    public const double SolverWork = 5e10;

    /// <summary>Multiplications in the search of one ACK-only policy.</summary>
    public const double AckSearchWork = 1e10;

    /// <summary>Slots that one controller may need in one emulation, if every packet uses all its attempts.</summary>
    public const double EmulatedSlots = 2e10;
}
