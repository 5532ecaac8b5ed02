using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>
/// Finds the best plan for one packet when only ACKs tell the state. A sender that is still retrying has heard nothing new,
/// so a plan is just a level for each attempt; it is indexed by attempts left, less one.
/// </summary>
internal sealed class PlanSearch
{
    private const double TieTolerance = 1e-12;
    private const int MostSweeps = 20;

    private readonly LinkModel _link;
    private readonly double[] _levelCosts;
    private readonly LaneMatrix[] _lossByLevel;
    private readonly LaneMatrix[] _lossByState;
    private readonly LaneMatrix[] _ackByState;
    private readonly double[] _scratch;

    // By state, then level: the cost of the slot, plus the value of what follows if it brings an ACK.
    private readonly double[][] _slotCost;
    private readonly List<double[]> _informedValues = [];
    private double[] _afterDrop = [];

    public PlanSearch(Problem problem)
    {
        LinkModel link = _link = problem.Link;
        IEnumerable<int> states = Enumerable.Range(0, link.States);
        _levelCosts = problem.ActionCosts()[..link.Levels];
        _lossByLevel = [.. link.Loss.Select(loss => new LaneMatrix(link.States, link.States, (state, next) => loss[state][next]))];
        LaneMatrix[] ByState(double[][][] chances) =>
            [.. states.Select(state => new LaneMatrix(link.Levels, link.States, (level, next) => chances[level][state][next]))];

        _lossByState = ByState(link.Loss);
        _ackByState = ByState(link.Ack);
        _slotCost = Vectors.Zeros(link.States, LaneMatrix.Padded(link.Levels));
        _scratch = new double[LaneMatrix.Padded(link.Levels)];
    }

    /// <summary>Sets what a slot costs besides its power, and the value by next state of the packet ending either way.</summary>
    public void Prepare(double backlogCost, double[] afterAck, double[] afterDrop)
    {
        _afterDrop = afterDrop;
        _informedValues.Clear();
        for (int state = 0; state < _link.States; state++)
        {
            _ackByState[state].Multiply(afterAck, _slotCost[state]);
            for (int level = 0; level < _link.Levels; level++)
            {
                _slotCost[state][level] += backlogCost + _levelCosts[level];
            }
        }
    }

    /// <summary>The expected cost of following a plan, by the true state at its start.</summary>
    public double[] Values(int[] plan) => plan.Aggregate(_afterDrop, Back);

    /// <summary>Changes one attempt's level at a time until no such change helps. Returns the plan's cost.</summary>
    public double Descend(double[] belief, int[] plan)
    {
        var beliefs = new double[plan.Length][];
        double[] values = _afterDrop;
        bool changed = true;
        for (int sweep = 0; changed && sweep < MostSweeps; sweep++)
        {
            beliefs[^1] = belief;
            for (int attempt = plan.Length - 1; attempt > 0; attempt--)
            {
                // Normalised, so that an unlikely retry is still chosen well.
                beliefs[attempt - 1] = Vectors.Normalised(Vectors.Advance(beliefs[attempt], _link.Loss[plan[attempt]])) ?? beliefs[attempt];
            }

            changed = false;
            values = _afterDrop;
            for (int attempt = 0; attempt < plan.Length; attempt++)
            {
                int level = Cheapest(Costs(beliefs[attempt], values));
                changed |= level != plan[attempt];
                plan[attempt] = level;
                values = Back(values, level);
            }
        }

        return Vectors.Dot(belief, values);
    }

    /// <summary>
    /// Branch and bound over all plans, pruned by what a sender that knew the state would pay. The plan is left the best there is,
    /// unless the search runs out of nodes.
    /// </summary>
    public void Exhaust(double[] belief, int[] plan, int nodes)
    {
        double least = Vectors.Dot(belief, Values(plan));
        var trial = new int[plan.Length];
        Branch(belief, plan.Length - 1, 0);

        void Branch(double[] mass, int attempt, double spent)
        {
            double[] bounds = Costs(mass, InformedValues(attempt));
            foreach (int level in Enumerable.Range(0, _link.Levels).OrderBy(level => bounds[level]))
            {
                if (!IsBelow(spent + bounds[level], least) || nodes-- <= 0)
                {
                    return;
                }

                trial[attempt] = level;
                if (attempt == 0)
                {
                    least = spent + bounds[level];
                    trial.CopyTo(plan, 0);
                    return;
                }

                double slot = mass.Select((share, state) => share * _slotCost[state][level]).Sum();
                Branch(Vectors.Advance(mass, _link.Loss[level]), attempt - 1, spent + slot);
            }
        }
    }

    private static bool IsBelow(double cost, double other) => cost < other - (TieTolerance * Math.Abs(other));

    private int Cheapest(double[] costs)
    {
        int best = 0;
        for (int level = 1; level < _link.Levels; level++)
        {
            best = IsBelow(costs[level], costs[best]) ? level : best;
        }

        return best;
    }

    /// <summary>By level: the cost of sending now, given the values after a loss.</summary>
    private double[] Costs(double[] belief, double[] afterLoss)
    {
        var costs = new double[_link.Levels];
        for (int state = 0; state < belief.Length; state++)
        {
            if (belief[state] > 0)
            {
                _lossByState[state].Multiply(afterLoss, _scratch);
                double[] slotCost = _slotCost[state];
                for (int level = 0; level < costs.Length; level++)
                {
                    costs[level] += belief[state] * (slotCost[level] + _scratch[level]);
                }
            }
        }

        return costs;
    }

    private double[] Back(double[] afterLoss, int level)
    {
        var values = new double[LaneMatrix.Padded(_link.States)];
        _lossByLevel[level].Multiply(afterLoss, values);
        for (int state = 0; state < _link.States; state++)
        {
            values[state] += _slotCost[state][level];
        }

        return values;
    }

    private double[] InformedValues(int attemptsLeft)
    {
        while (_informedValues.Count <= attemptsLeft)
        {
            double Best(int state) => Costs(Vectors.Unit(_link.States, state), _informedValues[^1]).Min();
            _informedValues.Add(_informedValues.Count == 0 ? _afterDrop : [.. Enumerable.Range(0, _link.States).Select(Best)]);
        }

        return _informedValues[attemptsLeft];
    }
}
