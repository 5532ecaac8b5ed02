namespace Slbpc.Tables.Models;

/// <summary>An action for every backlog, number of attempts left and known state: the paper's mu(b, d, i).</summary>
internal sealed class Policy
{
    private readonly BacklogColumn[] _columns;

    public Policy(int maxBacklog, int deadline, int states)
    {
        MaxBacklog = maxBacklog;
        Deadline = deadline;
        States = states;
        _columns = new BacklogColumn[deadline * states];
        for (int cell = 0; cell < _columns.Length; cell++)
        {
            _columns[cell] = new BacklogColumn();
        }
    }

    public int MaxBacklog { get; }

    public int Deadline { get; }

    public int States { get; }

    /// <summary>The expected cost of one run, where the solver learns it on the way.</summary>
    public double? Cost { get; set; }

    public BacklogColumn this[int attemptsLeft, int state] => _columns[((attemptsLeft - 1) * States) + state];
}
