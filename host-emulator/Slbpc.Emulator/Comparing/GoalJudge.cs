using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Comparing;

/// <summary>Says whether results on a course meet a goal, and whether the course is long enough to tell.</summary>
/// <param name="goal">The goal.</param>
/// <param name="course">Where the results come from.</param>
/// <param name="isRelative">Whether the goal's delivery is a share of what the strongest rung delivers.</param>
internal sealed class GoalJudge(Goal goal, Course course, bool isRelative)
{
    /// <summary>One-sided 95%.</summary>
    private const double ErrorsOfMargin = 1.645;

    public Goal Goal => goal;

    public bool IsRelative => isRelative;

    /// <summary>Whether even a course without a drop would leave the goal in doubt.</summary>
    public bool IsTooShort => goal.Delivery == 1 || ErrorsOfMargin * LeastError > 1 - goal.Delivery;

    /// <summary>Results with no drop have no spread, but are not therefore certain.</summary>
    private double LeastError => Math.Sqrt(goal.Delivery * (1 - goal.Delivery) / course.Evidence);

    /// <summary>The figure that the goal's delivery is about.</summary>
    public double Share(Results results) => Shares(results.Totals, course.Strongest.Totals).Average();

    public double WorstShare(Results results) => Shares(results.Totals, course.Strongest.Totals).Min();

    /// <summary>On these very slots, and with this share of the packets to spare.</summary>
    public bool IsMet(Results results, double spare = 0) => goal.IsMetBy(Share(results) - spare, Results.DelaySlots(results.Totals))
        && 1 - WorstShare(results) <= (Goal.WorstLinkAllowance * (1 - goal.Delivery)) + 1e-12;

    /// <summary>Whether it was met on these slots; null if they are so few that one drop is more than the goal allows.</summary>
    public bool? InHindsight(Results results) =>
        course.Evidence * (1 - goal.Delivery) < 1 && !IsSurelyMissed(results) ? null : IsMet(results);

    /// <summary>Whether it will be met on more of the same link: true only with 95% confidence; null if in doubt.</summary>
    public bool? AsForecast(Results results)
    {
        if (!IsMet(results))
        {
            return IsTooShort && !IsSurelyMissed(results) ? null : false;
        }

        double delayError = Known(results.StandardError(results, (links, _) => Results.DelaySlots(links)));
        double delay = Results.DelaySlots(results.Totals) + (ErrorsOfMargin * delayError);
        return !IsTooShort && goal.IsMetBy(Share(results) - Doubt(results), delay) ? true : null;
    }

    /// <summary>How much less than <see cref="Share"/> the link may really give.</summary>
    public double Doubt(Results results) => ErrorsOfMargin
        * Math.Max(LeastError, Known(results.StandardError(course.Strongest, (links, strongest) => Shares(links, strongest).Average())));

    private static double Known(double error) => double.IsFinite(error) ? error : 0;

    private bool IsSurelyMissed(Results results) => !IsMet(results) && Share(results) + Doubt(results) < goal.Delivery;

    private IEnumerable<double> Shares(Tally[] links, Tally[] strongest) =>
        links.Zip(strongest, (link, most) => !isRelative ? link.Delivery : most.Delivered > 0 ? link.Delivery / most.Delivery : 1);
}
