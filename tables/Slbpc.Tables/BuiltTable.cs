using Slbpc.Runtime;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;

namespace Slbpc.Tables;

/// <summary>A profile's table, ready to store or to run.</summary>
public sealed class BuiltTable
{
    internal BuiltTable(byte[] bytes, Problem problem)
    {
        Bytes = bytes;
        Problem = problem;
    }

    /// <summary>The encoded table. The same profile always gives the same bytes.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>What deserves a word to the user, such as a log too short for its goal.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>What was solved, with the weights that a goal led to.</summary>
    internal Problem Problem { get; }

    /// <summary>For an abstract model: the expected cost of a run.</summary>
    internal double? ExpectedCost { get; init; }

    /// <summary>For a goal or a real link: what the table should achieve.</summary>
    internal Forecast? Forecast { get; set; }

    /// <summary>For a real link: the fit that was solved.</summary>
    internal FittedLink? Fit { get; init; }

    /// <summary>Opens a copy of the bytes in the device runtime.</summary>
    public PolicyTable Open() => PolicyTable.Load(Bytes.ToArray());
}
