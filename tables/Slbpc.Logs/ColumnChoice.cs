namespace Slbpc.Logs;

/// <summary>A column as the user names it: by its heading, or else by its number from 1. "payload#2" is the second number in one.</summary>
public sealed record ColumnChoice(string? Name, int Number)
{
    /// <summary>Whether the user says that the log has no such column.</summary>
    internal bool IsNone => string.Equals(Name, "none", StringComparison.OrdinalIgnoreCase);
}
