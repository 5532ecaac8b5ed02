using Slbpc.Runtime;

namespace Slbpc.Tables;

/// <summary>The sizes past which input is refused. docs/limits.md lists them for users.</summary>
internal static class Limits
{
    public const int Backlog = TableFormat.MaxBacklog;
    public const int Deadline = TableFormat.MaxValue;
    public const int Levels = TableFormat.MaxValue;
    public const int Rates = TableFormat.MaxRates;
    public const int States = 64;
    public const int Runs = 10_000_000;
    public const int TableBytes = 4 << 20;
    public const int StepsPerSlot = 16;

    /// <summary>The largest power, interference or cost, so that no sum of them overflows.</summary>
    public const double Magnitude = 1e12;

    public const int ProfileBytes = 2 << 20;
    public const int ProfileNesting = 8;

    /// <summary>Slots times the deadline, on a sensed noise trace: the policy is improved with four bytes for each.</summary>
    public const double SensedTraceWork = 1e8;

    /// <summary>Multiplications in one solve or one exact evaluation.</summary>
    public const double SolverWork = 5e10;

    /// <summary>Multiplications in the search of one ACK-only policy.</summary>
    public const double AckSearchWork = 1e10;

    /// <summary>Slots that one controller may need in one emulation, if every packet uses all its attempts.</summary>
    public const double EmulatedSlots = 2e10;
}
