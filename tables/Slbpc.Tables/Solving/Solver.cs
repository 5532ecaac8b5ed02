using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Solving;

/// <summary>Picks the solver that suits a problem.</summary>
internal static class Solver
{
    /// <exception cref="UnsolvableException">The problem is past a limit.</exception>
    public static Policy Solve(Problem problem) =>
        problem.Feedback == Feedback.Ack ? AckSolver.Solve(problem) : SensedSolver.Solve(problem);
}
