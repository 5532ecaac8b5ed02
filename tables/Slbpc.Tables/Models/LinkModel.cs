namespace Slbpc.Tables.Models;

/// <summary>
/// All that a solver knows of a link: the actions with their energy, and Pr(ACK or loss, next state | state, action).
/// The actions are the levels, then waiting where that is allowed. With ACK feedback an ACK reveals the next state.
/// </summary>
internal sealed class LinkModel
{
    public LinkModel(double[] energy, int levels, double[] initial, double[][] transition, double[][][] ack)
    {
        Energy = energy;
        Levels = levels;
        Initial = initial;
        Transition = transition;
        Ack = ack;
        Loss = new double[ack.Length][][];
        Success = new double[ack.Length][];
        for (int action = 0; action < ack.Length; action++)
        {
            Loss[action] = new double[States][];
            Success[action] = new double[States];
            for (int state = 0; state < States; state++)
            {
                Loss[action][state] = new double[States];
                for (int next = 0; next < States; next++)
                {
                    Loss[action][state][next] = Math.Max(0, transition[state][next] - ack[action][state][next]);
                    Success[action][state] += ack[action][state][next];
                }
            }
        }
    }

    public int States => Transition.Length;

    public int Levels { get; }

    public int Actions => Energy.Length;

    /// <summary>By action: the power in an abstract model, mJ on a real radio.</summary>
    public double[] Energy { get; }

    /// <summary>The distribution of the state as a run starts.</summary>
    public double[] Initial { get; }

    /// <summary>Pr(next | state), which no action changes.</summary>
    public double[][] Transition { get; }

    /// <summary>Pr(ACK and next | state), by action, state and next.</summary>
    public double[][][] Ack { get; }

    /// <summary>Pr(loss and next | state), by action, state and next.</summary>
    public double[][][] Loss { get; }

    /// <summary>Pr(ACK | state), by action and state.</summary>
    public double[][] Success { get; }

    /// <summary>True if the outcome says nothing about the next state, which lets a solver skip most of its work.</summary>
    public bool OutcomeIsIndependent { get; init; }
}
