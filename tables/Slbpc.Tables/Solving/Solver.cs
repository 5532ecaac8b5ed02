using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Solving;

/// <summary>Picks the solver that suits a problem.</summary>
internal static class Solver
{
    /// <exception cref="UnsolvableException">The problem is past a limit, or its queue cannot drain.</exception>
    public static Policy Solve(Problem problem) => (problem.Feedback, Arrivals: problem.DrainsAgainstArrivals) switch
    {
        (Feedback.Ack, Arrivals: true) => ArrivalAckSolver.Solve(problem),
        (Feedback.Ack, Arrivals: false) => AckSolver.Solve(problem),
        (_, Arrivals: true) => ArrivalSolver.Solve(problem),
        _ => SensedSolver.Solve(problem),
    };
}
