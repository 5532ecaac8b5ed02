using Slbpc.Runtime;
using Slbpc.Tables.Format;

namespace Slbpc.Tables.Evaluation;

/// <summary>A slot's action: <paramref name="Other"/> with the chance given, else <paramref name="Action"/>.</summary>
internal readonly record struct Decision(int Action, int Other = 0, double OtherChance = 0);

/// <summary>A controller as mathematics rather than code, for exact evaluation. Sampling checks the two against each other.</summary>
internal abstract class Rule
{
    /// <summary>In place of the previous level, on a packet's first attempt.</summary>
    public const int FirstAttempt = -1;

    /// <summary>Whether a retry depends on the level of the attempt before.</summary>
    public virtual bool RemembersLevel => false;

    public static Rule Of(PolicyTable table, Scheme scheme) =>
        scheme == Scheme.Dp ? new DpRule(table) : new SlbpcRule(new TableView(table), scheme);

    /// <summary>The paper's AVG: the lowest level with chance alpha, else the highest. MIN is 1 and MAX is 0.</summary>
    public static Rule Average(int levels, double alpha) =>
        new AverageRule(alpha == 1 ? new Decision(0) : new Decision(levels - 1, 0, alpha));

    /// <param name="backlog">b; it may be past the table's last row.</param>
    /// <param name="attemptsLeft">d.</param>
    /// <param name="knownState">The state sensed, or last heard.</param>
    /// <param name="previousLevel">Or <see cref="FirstAttempt"/>. It matters only if <see cref="RemembersLevel"/>.</param>
    public abstract Decision Decide(int backlog, int attemptsLeft, int knownState, int previousLevel);

    private sealed class AverageRule(Decision always) : Rule
    {
        public override Decision Decide(int backlog, int attemptsLeft, int knownState, int previousLevel) => always;
    }

    private sealed class DpRule(PolicyTable table) : Rule
    {
        public override Decision Decide(int backlog, int attemptsLeft, int knownState, int previousLevel)
        {
            int level = table.LevelAt(backlog, attemptsLeft, knownState);
            return new Decision(level == PowerController.Wait ? table.LevelCount : level);
        }
    }

    private sealed class SlbpcRule(TableView view, Scheme scheme) : Rule
    {
        public override bool RemembersLevel => scheme != Scheme.Slbpc1;

        public override Decision Decide(int backlog, int attemptsLeft, int knownState, int previousLevel)
        {
            if (!RemembersLevel || previousLevel == FirstAttempt)
            {
                return new Decision(view.StartLevel(backlog));
            }

            int step = view.GivesUp(backlog, knownState) == (scheme == Scheme.Slbpc2) ? 1 : -1;
            return new Decision(previousLevel, Math.Clamp(previousLevel + step, 0, view.Table.LevelCount - 1), 0.5 / view.Table.Deadline);
        }
    }
}
