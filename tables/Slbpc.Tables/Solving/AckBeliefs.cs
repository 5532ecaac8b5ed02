using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>What a sender that hears ACKs only should believe of the state as a packet starts.</summary>
internal static class AckBeliefs
{
    private const int LongestIdleSlots = 400;

    /// <summary>By the state heard in the last ACK. A stream's lone packet comes after an idle spell, which blurs that state.</summary>
    public static double[][] AfterAck(LinkModel link, double arrival) => [.. Enumerable.Range(0, link.States).Select(heard =>
    {
        double[] current = Vectors.Unit(link.States, heard);
        if (arrival == 0)
        {
            return current;
        }

        var belief = new double[link.States];
        double stillIdle = 1;
        for (int idle = 0; idle < LongestIdleSlots && stillIdle > 1e-3; idle++)
        {
            Vectors.AddScaled(belief, current, stillIdle * arrival);
            stillIdle *= 1 - arrival;
            current = Vectors.Advance(current, link.Transition);
        }

        Vectors.AddScaled(belief, current, stillIdle);
        return belief;
    })];

    /// <summary>
    /// The state after a drop depends on the plans that came before it, so this follows them from the start of a run:
    /// the belief of a sender that has heard nothing, before each packet.
    /// </summary>
    /// <param name="link">The link.</param>
    /// <param name="plansInTurn">For each packet in the order sent: a plan for each state heard, then the plan for none.</param>
    public static List<double[]> AfterDrop(LinkModel link, IEnumerable<int[][]> plansInTurn)
    {
        List<double[]> beliefs = [];
        var heard = new double[link.States];
        double[] unheard = link.Initial;
        foreach (int[][] plans in plansInTurn)
        {
            beliefs.Add(Vectors.Normalised(unheard) ?? link.Initial);
            var acknowledged = new double[link.States];
            var dropped = new double[link.States];
            for (int known = 0; known < plans.Length; known++)
            {
                double[] mass = known < link.States ? Vectors.Unit(link.States, known) : unheard;
                double share = known < link.States ? heard[known] : 1;
                for (int attempt = plans[known].Length - 1; attempt >= 0 && share > 0; attempt--)
                {
                    Vectors.AddScaled(acknowledged, Vectors.Advance(mass, link.Ack[plans[known][attempt]]), share);
                    mass = Vectors.Advance(mass, link.Loss[plans[known][attempt]]);
                }

                Vectors.AddScaled(dropped, mass, share);
            }

            (heard, unheard) = (acknowledged, dropped);
        }

        return beliefs;
    }
}
