using Slbpc.Emulator.Peers;
using Slbpc.Runtime;

namespace Slbpc.Emulator.Comparing;

/// <summary>What a comparison on a real radio finds, beyond each controller's score.</summary>
/// <param name="contest">What was run.</param>
/// <param name="bestPeer">The setting behind <see cref="BestPeer"/>.</param>
internal sealed class ReplayFindings(Contest contest, PeerSetting? bestPeer)
{
    public Contest Contest => contest;

    /// <summary>Whether the table was fitted to the first half of its log and scored on the second. If not, it started cold.</summary>
    public required bool IsOnUnseenHalf { get; init; }

    /// <summary>The cheapest peer that meets the goal; if none does, the cheapest that delivers as much as the table.</summary>
    public required Rival? BestPeer { get; init; }

    /// <summary>The cheapest setting of any peer that delivers as much as the table.</summary>
    public required Rival? AtEqualDelivery { get; init; }

    /// <summary>A fixed level that is as good as the table on the whole log.</summary>
    public required PolicyScore? FixedAdvice { get; init; }

    /// <summary>Worked out when first asked for, since a sweep has no use for them.</summary>
    public IReadOnlyList<Mishap> Mishaps => field ??=
    [
        .. from fault in Mishap.Of(contest.Course.Scenario).AsParallel().AsOrdered()
           let faulty = contest.On(contest.Course.Under(fault.Scenario))
           select new Mishap(
               fault.Key,
               fault.Name,
               faulty.Benchmark("dp", faulty.Play(Scheme.Dp)),
               bestPeer == null ? null : faulty.Peer(bestPeer),
               faulty.Benchmark("max", faulty.PlayFixed(faulty.Levels.Strongest))),
    ];
}
