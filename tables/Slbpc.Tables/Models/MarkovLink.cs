using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Models;

/// <summary>
/// The link model of the paper's channel. When sensed, its state is the first channel state of the slot.
/// With ACK feedback it is the last channel state of the slot before, since that is what an ACK can tell.
/// </summary>
internal static class MarkovLink
{
    public static LinkModel Of(MarkovChannel channel)
    {
        int states = channel.Transition.Length;
        var transition = new double[states][];
        for (int state = 0; state < states; state++)
        {
            transition[state] = channel.Transition[state];
            for (int step = 1; step < channel.StepsPerSlot; step++)
            {
                transition[state] = Vectors.Advance(transition[state], channel.Transition);
            }
        }

        var ack = new double[channel.Powers.Length][][];
        for (int level = 0; level < ack.Length; level++)
        {
            ack[level] = new double[states][];
            for (int state = 0; state < states; state++)
            {
                ack[level][state] = AckAndNext(channel, level, state);
            }
        }

        return new LinkModel(channel.Powers, channel.Powers.Length, channel.Initial, transition, ack)
        {
            OutcomeIsIndependent = channel.Feedback == Feedback.Sensed && channel.StepsPerSlot == 1,
        };
    }

    /// <summary>The multiplications that <see cref="Of"/> needs, at most.</summary>
    public static double Work(MarkovChannel channel) =>
        channel.Powers.Length * Math.Pow(channel.Transition.Length, 4) * Math.Max(0, channel.StepsPerSlot - 2);

    private static double[] AckAndNext(MarkovChannel channel, int level, int state)
    {
        int states = channel.Transition.Length;
        bool sensed = channel.Feedback == Feedback.Sensed;
        double[] first = sensed ? Vectors.Unit(states, state) : channel.Transition[state];

        // By the worst state so far, then the current one.
        double[][] paths = Vectors.Zeros(states, states);
        for (int current = 0; current < states; current++)
        {
            paths[current][current] = first[current];
        }

        for (int step = 1; step < channel.StepsPerSlot; step++)
        {
            double[][] stepped = Vectors.Zeros(states, states);
            for (int worst = 0; worst < states; worst++)
            {
                double[] reached = Vectors.Advance(paths[worst], channel.Transition);
                for (int next = 0; next < states; next++)
                {
                    stepped[channel.Success[next][level] < channel.Success[worst][level] ? next : worst][next] += reached[next];
                }
            }

            paths = stepped;
        }

        var ackAndLast = new double[states];
        for (int worst = 0; worst < states; worst++)
        {
            Vectors.AddScaled(ackAndLast, paths[worst], channel.Success[worst][level]);
        }

        return sensed ? Vectors.Advance(ackAndLast, channel.Transition) : ackAndLast;
    }
}
