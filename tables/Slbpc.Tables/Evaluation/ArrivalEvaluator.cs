using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using static System.FormattableString;

namespace Slbpc.Tables.Evaluation;

/// <summary>
/// Evaluates a queue with arrivals, under a bound on the backlog so high that doubling its distance from B changes nothing.
/// </summary>
internal static class ArrivalEvaluator
{
    private const int LeastHeadroom = 32;
    private const int MostHeadroom = 1 << 15;
    private const int MostPacketsPerQueued = 1000;
    private const double Unchanged = 1e-10;

    /// <summary>Squaring a matrix this often looks a million million packets ahead.</summary>
    private const int Squarings = 40;

    public static Totals Evaluate(Problem problem, Rule rule) => IfItDrains(problem, Evaluate(problem, rule, Headroom(problem, rule)));

    /// <summary>A rule that hurries only when the queue is long does drain it, but the last packets may take for ever.</summary>
    /// <exception cref="UnsolvableException">The run is too long to be of use, or to sample.</exception>
    public static Totals IfItDrains(Problem problem, Totals totals) =>
        totals.Packets <= MostPacketsPerQueued * Math.Max(100.0, problem.Queue.Backlog) ? totals : throw new UnsolvableException(Invariant(
            $"the queue hardly drains: a run takes {totals.Slots:0.0e0} slots. Lower queue.arrival or queue.deadline."));

    /// <summary>With arrivals turned away at B plus the headroom.</summary>
    public static Totals Evaluate(Problem problem, Rule rule, int headroom)
    {
        double[] spent = Spent(problem, rule, headroom, lowest: 1);
        double slots = spent[ArrivalChain.Slots];

        // By Wald's identity, each slot brings its chance of a packet.
        double packets = problem.Queue.Backlog + (problem.Queue.Arrival * slots);
        (double cost, double energy, double drops) = (spent[ArrivalChain.Cost], spent[ArrivalChain.Energy], spent[ArrivalChain.Drops]);
        return new Totals(cost, energy, drops, slots, packets, spent[ArrivalChain.QueuedSlots]);
    }

    /// <summary>How far above B the bound must lie.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="rule">The controller.</param>
    /// <param name="under">The rule in words, for the message.</param>
    /// <exception cref="UnsolvableException">The queue does not drain, or the work is past the limit.</exception>
    public static int Headroom(Problem problem, Rule rule, string under = "under this controller")
    {
        double work = ArrivalChain.Work(problem, rule);
        double leastWork = work * (problem.Queue.Backlog + (4 * LeastHeadroom));
        UnsolvableException.ThrowIfOver(leastWork, Limits.SolverWork, "the exact evaluation", Problem.SizeKeys);
        double arrival = problem.Queue.Arrival;
        double slots = SlotsPerPacket(problem, rule);
        string rates = Invariant($"{under} a packet takes {slots:0.###} slots, and one arrives every {1 / arrival:0.###}");
        if (arrival * slots >= 1)
        {
            double mostArrival = Math.Floor(1e4 / slots) / 1e4;
            throw new UnsolvableException(Invariant(
                $"the queue cannot drain: {rates}. Lower queue.arrival to below {mostArrival}, or lower queue.deadline."));
        }

        // A packet that starts further down cannot pass B before it ends.
        int lowest = Math.Max(1, problem.Queue.Backlog - problem.Queue.Deadline);
        double[] spent = Spent(problem, rule, LeastHeadroom, lowest);
        for (int headroom = LeastHeadroom; headroom <= MostHeadroom && work * headroom <= Limits.SolverWork / 8; headroom *= 2)
        {
            double[] doubled = Spent(problem, rule, 2 * headroom, lowest);
            if (spent.Zip(doubled).All(pair => Math.Abs(pair.First - pair.Second) <= Unchanged * pair.Second))
            {
                return headroom;
            }

            spent = doubled;
        }

        throw new UnsolvableException($"the queue drains too slowly to evaluate: {rates}. Lower queue.arrival or queue.deadline.");
    }

    /// <summary>The expected figures from B until the queue first falls below <paramref name="lowest"/>.</summary>
    private static double[] Spent(Problem problem, Rule rule, int headroom, int lowest)
    {
        var chain = new ArrivalChain(problem, rule);
        var spent = new double[ArrivalChain.Figures];
        double[] starts = chain.FirstStart();
        int top = problem.Queue.Backlog + headroom;
        for (int backlog = top; backlog >= lowest; backlog--)
        {
            chain.Eliminate(backlog, backlog == top);
            starts = backlog <= problem.Queue.Backlog ? chain.Descend(starts, spent) : starts;
        }

        return spent;
    }

    /// <summary>The long-run mean in a very long queue. If the channel can settle in several ways, that of the slowest.</summary>
    private static double SlotsPerPacket(Problem problem, Rule rule)
    {
        var chain = new ArrivalChain(problem, rule);
        chain.Eliminate(Limits.Backlog, isTop: true);
        int[] starts = [.. Enumerable.Range(0, chain.Starts)];
        double[] slots = [.. starts.Select(start => chain.Spent(start)[ArrivalChain.Slots])];

        // Staying put half of the time leaves the limit alone, and makes a periodic chain reach it.
        double[] Lazily(int start) =>
            [.. chain.NextStart(start).ToArray().Select((chance, next) => (chance + (next == start ? 1 : 0)) / 2)];
        double[][] ahead = Array.ConvertAll(starts, Lazily);
        for (int squaring = 0; squaring < Squarings; squaring++)
        {
            double[][] before = ahead;
            ahead = Array.ConvertAll(before, row => Vectors.Normalised(Vectors.Advance(row, before))!);
        }

        double[] settled = Vectors.Advance(chain.FirstStart(), ahead);
        return starts.Where(start => settled[start] > 1e-100).Max(start => Vectors.Dot(ahead[start], slots));
    }
}
