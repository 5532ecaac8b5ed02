namespace Slbpc.Tables.Profiles;

/// <summary>The long-run share of each state of a finite Markov chain, periodic or not.</summary>
internal static class StationaryDistribution
{
    /// <summary>The distribution, or null if the chain has more than one.</summary>
    public static double[]? Of(double[][] transition)
    {
        int[] recurrent = ReachedFromEverywhere(transition);
        if (recurrent.Length == 0)
        {
            return null;
        }

        double[] weights = Eliminate(Array.ConvertAll(recurrent, from => Array.ConvertAll(recurrent, to => transition[from][to])));
        double[] distribution = new double[transition.Length];
        for (int at = 0; at < recurrent.Length; at++)
        {
            distribution[recurrent[at]] = weights[at];
        }

        return Array.TrueForAll(weights, double.IsFinite) ? distribution : null;
    }

    /// <summary>The chain's closed class if it has only one, and otherwise nothing.</summary>
    private static int[] ReachedFromEverywhere(double[][] transition)
    {
        bool[][] reaches = Array.ConvertAll(transition, row => Array.ConvertAll(row, chance => chance > 0));
        for (int via = 0; via < reaches.Length; via++)
        {
            foreach (bool[] row in reaches)
            {
                for (int to = 0; row[via] && to < row.Length; to++)
                {
                    row[to] |= reaches[via][to];
                }
            }
        }

        return [.. Enumerable.Range(0, reaches.Length).Where(to => Array.TrueForAll(reaches, row => row[to]))];
    }

    /// <summary>Grassmann-Taksar-Heyman elimination. It never subtracts, so a chain that mixes very slowly keeps its accuracy.</summary>
    private static double[] Eliminate(double[][] chain)
    {
        for (int last = chain.Length - 1; last > 0; last--)
        {
            double leaving = chain[last][..last].Sum();
            for (int from = 0; from < last; from++)
            {
                chain[from][last] /= leaving;
                for (int to = 0; to < last; to++)
                {
                    chain[from][to] += chain[from][last] * chain[last][to];
                }
            }
        }

        double[] weights = new double[chain.Length];
        weights[0] = 1;
        for (int to = 1; to < chain.Length; to++)
        {
            for (int from = 0; from < to; from++)
            {
                weights[to] += weights[from] * chain[from][to];
            }
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
