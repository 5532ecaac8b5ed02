using Slbpc.Runtime;

namespace Slbpc.Emulator.Comparing;

/// <summary>The policies of a table, by the names that users know.</summary>
internal static class SchemeNames
{
    public static IReadOnlyList<(string Name, Scheme Scheme)> All { get; } =
        [("dp", Scheme.Dp), ("slbpc1", Scheme.Slbpc1), ("slbpc2", Scheme.Slbpc2), ("slbpc2-reversed", Scheme.Slbpc2Reversed)];
}
