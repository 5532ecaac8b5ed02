using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tuning;

namespace Slbpc.Tables.Format;

/// <summary>Everything that goes into a table's bytes.</summary>
/// <param name="Feedback">Where the runtime gets its readings.</param>
/// <param name="MaxBacklog">The last row.</param>
/// <param name="Powers">Of the levels: whole dBm if <see cref="HasDbm"/>.</param>
/// <param name="Edges">The lowest reading of each state but the first.</param>
/// <param name="States">For each known state.</param>
/// <param name="Deadlines">D(b).</param>
/// <param name="StartLevels">gamma-hat(b).</param>
internal sealed record TableContents(
    Feedback Feedback,
    int MaxBacklog,
    double[] Powers,
    int[] Edges,
    TableContents.State[] States,
    BacklogColumn Deadlines,
    BacklogColumn StartLevels)
{
    public bool HasDbm { get; init; }

    public bool FadeGuard { get; init; }

    /// <summary>The path gain moves by 1 / 2^this of the way to each ACK's reading.</summary>
    public int Smoothing { get; init; }

    /// <summary>For ACK feedback: how far a loss lowers that average.</summary>
    public double LossStepDb { get; init; }

    /// <summary>For a sensed link with the fade guard: the path gain that the policy assumes.</summary>
    public int? ExpectedGainDb { get; init; }

    /// <summary>With <see cref="Learning"/>: the radio whose ladder <see cref="Powers"/> is.</summary>
    public RadioSpec? Radio { get; init; }

    /// <summary>Makes it format 2, where <see cref="States"/> has each class's bands in turn, and then "nothing heard".</summary>
    public LearningSpec? Learning { get; init; }

    /// <summary>With <see cref="Learning"/>: SLBPC2's own gamma-hat(b).</summary>
    public BacklogColumn? Slbpc2StartLevels { get; init; }

    /// <summary>A policy beside the SLBPC tables for the same problem, with state numbers as the readings.</summary>
    public static TableContents Of(Problem problem, Policy policy, double[] powers, SlbpcRules rules, int referenceState) => Of(
        problem.Feedback, problem.Queue, policy, powers, [.. Enumerable.Range(1, problem.Link.States - 1)])
        .WithRules(rules, problem.Costs, known => known < problem.Link.States ? known : referenceState);

    /// <summary>A policy alone. <see cref="WithRules"/> adds the paper's schemes.</summary>
    public static TableContents Of(Feedback feedback, QueueSpec queue, Policy policy, double[] powers, int[] edges)
    {
        BacklogColumn zero = BacklogColumn.Of(1, _ => 0);
        State StateOf(int state) => new([.. Enumerable.Range(1, policy.Deadline).Select(left => policy[left, state])], zero);
        BacklogColumn deadlines = BacklogColumn.Of(Math.Min(policy.MaxBacklog, queue.Deadlines.Length), queue.DeadlineAt);
        State[] states = [.. Enumerable.Range(0, policy.States).Select(StateOf)];
        return new TableContents(feedback, policy.MaxBacklog, powers, edges, states, deadlines, zero);
    }

    /// <summary>
    /// With the SLBPC columns that follow from some rules. <paramref name="ruleState"/> maps the table's states to theirs.
    /// </summary>
    public TableContents WithRules(SlbpcRules rules, Costs costs, Func<int, int> ruleState)
    {
        // Where the backlog cost stops changing, so do the rules.
        int rows = Math.Min(MaxBacklog, costs.LastDistinctBacklog);
        BacklogColumn[] signs = [.. Enumerable.Range(0, rules.StateCount)
            .Select(state => BacklogColumn.Of(rows, backlog => rules.Pressure(costs.OfBacklog(backlog), state) >= 0 ? 1 : 0))];
        return this with
        {
            States = [.. States.Select((state, index) => state with { Signs = signs[ruleState(index)] })],
            StartLevels = BacklogColumn.Of(rows, backlog => rules.StartLevel(costs.OfBacklog(backlog))),
        };
    }

    /// <summary>The same decisions, with edges only where a decision changes.</summary>
    public TableContents WithoutIdleEdges()
    {
        int[] kept = [.. Enumerable.Range(0, States.Length)
            .Where(state => state == 0 || state > Edges.Length || !States[state].SameAs(States[state - 1]))];
        return this with
        {
            Edges = [.. kept.Where(state => state > 0 && state <= Edges.Length).Select(state => Edges[state - 1])],
            States = [.. kept.Select(state => States[state])],
        };
    }

    /// <param name="Actions">By attempts left, less one. The action after the last level is to wait.</param>
    /// <param name="Signs">1 where f_b(i) is at least 0.</param>
    internal sealed record State(BacklogColumn[] Actions, BacklogColumn Signs)
    {
        public bool SameAs(State other) =>
            Signs.SameAs(other.Signs) && Actions.Zip(other.Actions).All(pair => pair.First.SameAs(pair.Second));
    }
}
