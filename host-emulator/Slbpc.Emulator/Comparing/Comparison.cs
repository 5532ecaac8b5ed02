using Slbpc.Emulator.Comparing;
using Slbpc.Tables;

namespace Slbpc.Emulator;

/// <summary>A profile's table beside the other controllers.</summary>
public sealed class Comparison
{
    internal Comparison(Profile profile, BuiltTable table, IReadOnlyList<PolicyScore> policies, int runs, IEnumerable<string> warnings)
    {
        Profile = profile;
        Table = table;
        Policies = policies;
        Runs = runs;
        Warnings = [.. table.Warnings, .. warnings];
    }

    /// <summary>The table that was run. When it is scored on the profile's own log, it is fitted to the first half only.</summary>
    public BuiltTable Table { get; }

    /// <summary>Every controller, with <c>dp</c> first.</summary>
    public IReadOnlyList<PolicyScore> Policies { get; }

    /// <summary>What deserves a word to the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The result in a few sentences.</summary>
    public string Verdict => Verdicts.Of(this);

    internal Profile Profile { get; }

    /// <summary>The runs made, or the passes over a log.</summary>
    internal int Runs { get; }

    /// <summary>For a real radio; null for a model.</summary>
    internal ReplayFindings? Replay { get; init; }

    /// <summary>Set if full power misses the goal over the whole log. The comparison still shows how near each controller comes.</summary>
    internal GoalOutOfReachException? OutOfReach { get; init; }

    /// <summary>The score of the controller with this name.</summary>
    /// <exception cref="KeyNotFoundException">No such controller was run.</exception>
    public PolicyScore this[string name] =>
        Policies.FirstOrDefault(policy => policy.Name == name)
        ?? throw new KeyNotFoundException($"No controller named {name} was run.");
}
