using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;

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

    /// <summary>The table that was run. For a real link it is fitted to the first half of the log only.</summary>
    public BuiltTable Table { get; }

    /// <summary>Every controller, with <c>dp</c> first.</summary>
    public IReadOnlyList<PolicyScore> Policies { get; }

    /// <summary>What deserves a word to the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The result in one line.</summary>
    public string Verdict => Verdicts.Of(this);

    internal Profile Profile { get; }

    /// <summary>The runs made, or the passes over a log.</summary>
    internal int Runs { get; }

    /// <summary>The whole of a real link's file; null for a model.</summary>
    internal Recording? Recording { get; init; }

    /// <summary>Set if full power misses the goal over the whole log. The comparison still shows how near each controller comes.</summary>
    internal GoalOutOfReachException? OutOfReach { get; init; }

    /// <summary>The score of the controller with this name.</summary>
    /// <exception cref="KeyNotFoundException">No such controller was run.</exception>
    public PolicyScore this[string name] =>
        Policies.FirstOrDefault(policy => policy.Name == name) ?? throw new KeyNotFoundException($"No controller named {name} was run.");
}
