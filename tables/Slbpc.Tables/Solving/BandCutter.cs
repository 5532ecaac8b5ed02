using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Solving;

/// <summary>Gains that share a plan, by their places in the list of gains solved.</summary>
internal readonly record struct Band(int Lowest, int Highest);

/// <summary>
/// Cuts the gains into bands. A band stores one plan for each class, and the runtime adds a dB of power for each dB that the gain
/// is below the band's top. So a band can be wide where only the power changes, and must be narrow where the rate does.
/// </summary>
/// <param name="rungs">The ladder.</param>
/// <param name="plans">The best plan, by class and then gain.</param>
/// <param name="cost">What a plan costs, by class and gain.</param>
internal sealed class BandCutter(Rung[] rungs, int[][][] plans, BandCutter.PlanCost cost)
{
    /// <summary>A band may take the plan of any of its strongest few gains.</summary>
    private const int Candidates = 3;

    /// <summary>Another band must save this share of the cost, on average over classes and gains.</summary>
    private const double WorthABand = 1e-4;

    private readonly int _gains = plans[0].Length;
    private readonly double[][] _least =
        [.. plans.Select((byGain, link) => byGain.Select((plan, gain) => cost(link, gain, plan)).ToArray())];

    public delegate double PlanCost(int link, int gain, ReadOnlySpan<int> plan);

    /// <summary>The bands of least total waste, weakest first, by dynamic programming over where each ends.</summary>
    public Band[] Cut(int mostBands)
    {
        double[][] waste = [.. Enumerable.Range(0, _gains).Select(WasteOfBandsUpTo)];

        // For each highest gain: the best way to cover all the gains up to it, with the number of bands reached so far.
        (double Waste, Band[] Bands)[] best = [.. waste.Select((byLowest, highest) => (byLowest[0], new[] { new Band(0, highest) }))];
        for (int count = 2; count <= Math.Min(mostBands, _gains); count++)
        {
            (double Waste, Band[] Bands)[] fewer = best;
            best = [.. fewer];
            for (int highest = 1; highest < _gains; highest++)
            {
                int lowest = Enumerable.Range(1, highest).MinBy(from => fewer[from - 1].Waste + waste[highest][from]);
                double total = fewer[lowest - 1].Waste + waste[highest][lowest];
                bool helps = total < fewer[highest].Waste;
                best[highest] = helps ? (total, [.. fewer[lowest - 1].Bands, new Band(lowest, highest)]) : fewer[highest];
            }

            if (fewer[^1].Waste - best[^1].Waste < WorthABand * _gains * plans.Length)
            {
                return fewer[^1].Bands;
            }
        }

        return best[^1].Bands;
    }

    public int[] PlanOf(int link, Band band) =>
        CandidatesFor(link, band.Highest, band.Lowest).MinBy(plan => Waste(link, plan, band.Highest, band.Lowest)[band.Lowest])!;

    /// <summary>The strongest band has no top to raise from, so its plan may be that of any gain.</summary>
    private int[][] CandidatesFor(int link, int highest, int lowest) => highest == _gains - 1
        ? plans[link][lowest..]
        : plans[link][Math.Max(0, highest - Candidates + 1)..(highest + 1)];

    /// <summary>By the band's lowest gain, summed over the classes.</summary>
    private double[] WasteOfBandsUpTo(int highest)
    {
        double[] total = new double[highest + 1];
        for (int link = 0; link < plans.Length; link++)
        {
            double[][] byPlan = [.. CandidatesFor(link, highest, 0).Select(plan => Waste(link, plan, highest, 0))];
            for (int lowest = 0; lowest <= highest; lowest++)
            {
                total[lowest] += byPlan.Min(waste => waste[lowest]);
            }
        }

        return total;
    }

    /// <summary>A plan's excess over the least cost, as a share of it, summed from a band's top down to each gain.</summary>
    private double[] Waste(int link, int[] plan, int highest, int lowest)
    {
        double[] waste = new double[highest + 2];
        int[] raised = [.. plan];
        for (int gain = highest; gain >= lowest; gain--)
        {
            for (int attempt = 0; attempt < plan.Length && highest < _gains - 1; attempt++)
            {
                raised[attempt] = Raised(raised[attempt], rungs[plan[attempt]].Dbm + highest - gain);
            }

            double least = _least[link][gain];
            waste[gain] = waste[gain + 1] + (least > 0 ? Math.Abs((cost(link, gain, raised) / least) - 1) : 0);
        }

        return waste;
    }

    /// <summary>As the runtime does it.</summary>
    private int Raised(int rung, int wantedDbm)
    {
        while (rung < rungs.Length - 1 && rungs[rung].Dbm < wantedDbm && rungs[rung + 1].Rate == rungs[rung].Rate)
        {
            rung++;
        }

        return rung;
    }
}
