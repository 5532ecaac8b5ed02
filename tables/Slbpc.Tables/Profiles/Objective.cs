namespace Slbpc.Tables.Profiles;

/// <summary>A profile's [cost] or [goal].</summary>
internal abstract record Objective;

/// <summary>Cp, Cb and Cd. On a real link the power's slope is per mJ.</summary>
/// <param name="Power">A slope, or a value for each level.</param>
/// <param name="Backlog">A slope, or values from b = 1; larger backlogs use the last.</param>
internal sealed record Costs(CostTerm Power, CostTerm Backlog, double Drop) : Objective
{
    /// <summary>The backlog from which Cb no longer changes.</summary>
    public int LastDistinctBacklog => Backlog.Values?.Length ?? (Backlog.Slope == 0 ? 1 : int.MaxValue);

    /// <summary>Cp of a level with this energy.</summary>
    public double OfPower(int level, double energy) => Power.Values?[level] ?? Power.Slope * energy;

    public double OfBacklog(int backlog) =>
        Backlog.Values is { } values ? values[Math.Min(backlog, values.Length) - 1] : Backlog.Slope * backlog;
}

/// <summary>A linear cost, or a tabulated one if it has <paramref name="Values"/>.</summary>
internal sealed record CostTerm(double Slope, double[]? Values = null);

internal sealed record Goal(double Delivery, double? MeanDelaySlots = null, int? TableBytes = null) : Objective
{
    /// <summary>Over several links a goal holds on average, and no one link may lose more than this many times what it allows.</summary>
    public const double WorstLinkAllowance = 5;

    public bool IsMetBy(double delivery, double meanDelaySlots) =>
        delivery >= Delivery - 1e-12 && !(meanDelaySlots > MeanDelaySlots + 1e-9);
}
