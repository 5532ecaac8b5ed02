using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Evaluation;

/// <summary>What both exact evaluations start from: a problem, the rule that is followed, and what that rule gets to know.</summary>
internal abstract class RuleOnLink(Problem problem, Rule rule)
{
    protected Problem Problem { get; } = problem;

    protected Rule Rule { get; } = rule;

    protected LinkModel Link { get; } = problem.Link;

    protected double[] ActionCosts { get; } = problem.ActionCosts();

    protected bool IsSensed { get; } = problem.Feedback == Feedback.Sensed;

    protected int HeardStates { get; } = problem.HeardStates;

    /// <summary>A sender that senses acts on the true state, and any other on the state that it last heard.</summary>
    protected Decision Decide(int backlog, int attemptsLeft, int state, int heard, int previousLevel) =>
        Rule.Decide(backlog, attemptsLeft, IsSensed ? state : heard, previousLevel);
}
