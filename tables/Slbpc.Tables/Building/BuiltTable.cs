using Slbpc.Runtime;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables;

/// <summary>A profile's table, ready to store or to run.</summary>
public sealed class BuiltTable
{
    private readonly Problem? _problem;

    internal BuiltTable(byte[] bytes, Problem problem)
        : this(bytes, problem.Costs) => _problem = problem;

    internal BuiltTable(byte[] bytes, Costs costs)
    {
        Bytes = bytes;
        Costs = costs;
    }

    /// <summary>The encoded table. The same profile always gives the same bytes.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>What deserves a word to the user, such as a log too short for its goal.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The profile's weights, or those that its goal led to.</summary>
    internal Costs Costs { get; }

    /// <summary>What was solved, for an abstract model or a noise trace.</summary>
    internal Problem Problem => _problem ?? throw new InvalidOperationException("A table that learns its link has no one model.");

    /// <summary>For an abstract model: the expected cost of a run.</summary>
    internal double? ExpectedCost { get; init; }

    /// <summary>For a goal or a real link: what the table should achieve.</summary>
    internal Forecast? Forecast { get; set; }

    /// <summary>For a log or a noise trace: what was fitted to it.</summary>
    internal FittedLink? Fit { get; init; }

    /// <summary>Opens a copy of the bytes in the device runtime.</summary>
    public PolicyTable Open() => PolicyTable.Load(Bytes.ToArray());
}
