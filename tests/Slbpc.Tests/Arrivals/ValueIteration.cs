using Slbpc.Tables.Models;

namespace Slbpc.Tests.Arrivals;

/// <summary>The Bellman equation with arrivals, iterated as written until it stands still.</summary>
internal sealed class ValueIteration
{
    private const int Top = 70;

    private readonly Problem _problem;
    private readonly double[] _actionCosts;
    private readonly double[,,] _values;

    public ValueIteration(Problem problem)
    {
        _problem = problem;
        _actionCosts = problem.ActionCosts();
        _values = new double[Top + 1, problem.Queue.Deadline + 1, problem.Link.States];
        for (double change = 1; change > 1e-13;)
        {
            change = 0;
            foreach ((int backlog, int left, int state) in States(Top))
            {
                double value = Enumerable.Range(0, _actionCosts.Length).Min(action => CostOf(action, backlog, left, state));
                change = Math.Max(change, Math.Abs(value - _values[backlog, left, state]) / value);
                _values[backlog, left, state] = value;
            }
        }
    }

    public double Cost => _problem.Link.Initial.Select((chance, state) => chance * Fresh(_problem.Queue.Backlog, state)).Sum();

    public IEnumerable<(int Backlog, int Left, int State)> States(int rows) =>
        from backlog in Enumerable.Range(1, rows)
        from left in Enumerable.Range(1, _problem.Queue.Deadline)
        from state in Enumerable.Range(0, _problem.Link.States)
        select (backlog, left, state);

    public double Regret(int action, int backlog, int left, int state) =>
        CostOf(action, backlog, left, state) - _values[backlog, left, state];

    private double Fresh(int backlog, int state) => _values[backlog, _problem.Queue.DeadlineAt(backlog), state];

    private double CostOf(int action, int backlog, int left, int state)
    {
        double arrival = backlog == Top ? 0 : _problem.Queue.Arrival;
        double cost = _problem.Costs.OfBacklog(backlog) + _actionCosts[action];
        for (int next = 0; next < _problem.Link.States; next++)
        {
            double ended = ((1 - arrival) * Fresh(backlog - 1, next)) + (arrival * Fresh(backlog, next));
            double lost = left == 1
                ? _problem.Costs.Drop + ended
                : ((1 - arrival) * _values[backlog, left - 1, next]) + (arrival * _values[Math.Min(Top, backlog + 1), left - 1, next]);
            cost += (_problem.Link.Ack[action][state][next] * ended) + (_problem.Link.Loss[action][state][next] * lost);
        }

        return cost;
    }
}
