using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Emulator.Peers;

/// <summary>One way to set a peer up.</summary>
internal sealed record PeerSetting(string Peer, string Description, Func<IController> Make);

/// <summary>Every setting of every peer that is tried in hindsight. A new peer is a class and a method here.</summary>
/// <param name="queue">The traffic.</param>
/// <param name="levels">The radio, as the profile describes it.</param>
/// <param name="slots">What the peers will meet, which limits the thresholds worth trying.</param>
internal sealed class PeerSettings(QueueSpec queue, LevelSet levels, Slot[] slots)
{
    private static readonly int[] SuccessCounts = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100];
    private static readonly (int OnAck, int OnLoss)[] AtcSteps = [(1, 1), (1, 3), (2, 2), (3, 3)];
    private static readonly int[] TrackerMarginsDb = [-2, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12];
    private static readonly int[] TrackerStepsDb = [1, 2, 3, 4, 6, 8];
    private static readonly double[] TrackerWeights = [0.125, 0.25, 0.5, 1];
    private static readonly int[] TrackerFallsDb = [0, 1, 3];

    /// <summary>Margins are tried dB by dB up to here. Beyond it, where only a fault makes one useful, in wider steps.</summary>
    private const int FineMarginDb = 20;
    private const int WideStepDb = 3;
    private const int LeastMarginDb = -6;

    private readonly int _strongestRssiDbm = slots.Max(slot => slot.GainDb + slot.ReadingErrorDb) + levels.Radio.Dbm[^1];

    public PeerSetting[] All() => [.. Fixed(), .. Lbt(), .. Atc(), .. Adr(), .. Aparf(), .. Tracker()];

    /// <summary>Such as "14 dBm", or with several rates "14 dBm at SF9".</summary>
    public static string NameOf(LevelSet levels, int level) =>
        Invariant($"{levels.Settings[level].Dbm} dBm{AtRate(levels, levels.Settings[level].Rate)}");

    private static string AtRate(LevelSet levels, int rate) => levels.Rates.Length == 1 ? "" : $" at {levels.Rates[rate].Name}";

    private IEnumerable<PeerSetting> Fixed() =>
        from level in Enumerable.Range(0, levels.RungCount)
        select new PeerSetting("fixed", NameOf(levels, level), () => new FixedLevel(queue, level));

    private IEnumerable<PeerSetting> Lbt()
    {
        int[] readings = [.. slots.Select(slot => (int)slot.NoiseDbm).Distinct().Order()];
        return
            from level in Enumerable.Range(0, levels.RungCount)
            from threshold in readings
            let description = Invariant($"{NameOf(levels, level)}, waits above {threshold} dBm")
            select new PeerSetting("lbt", description, () => new ListenBeforeTalk(queue, level, threshold));
    }

    private IEnumerable<PeerSetting> Atc() =>
        from rate in Enumerable.Range(0, levels.Rates.Length)
        from margin in MarginsDb(rate)
        from step in AtcSteps
        let target = (int)Math.Round(levels.Rates[rate].SensitivityDbm) + margin
        let description = Invariant($"target {target} dBm{AtRate(levels, rate)}, step {step.OnAck}, {step.OnLoss} on a loss")
        select new PeerSetting("atc", description, () => new Atc(queue, levels, rate, target, step.OnAck, step.OnLoss));

    private IEnumerable<PeerSetting> Adr() =>
        from margin in MarginsDb(rate: 0)
        from misses in (int[])[Peers.Adr.ConfirmedMisses, Peers.Adr.UnconfirmedMisses]
        let description = Invariant($"margin {margin} dB, falls back after {misses} misses")
        select new PeerSetting("adr", description, () => new Adr(queue, levels, margin, misses));

    private IEnumerable<PeerSetting> Aparf() =>
        from high in SuccessCounts
        from low in SuccessCounts
        select new PeerSetting("aparf", Invariant($"counts {high} and {low}"), () => new Aparf(queue, levels.RungCount, high, low));

    private IEnumerable<PeerSetting> Tracker() =>
        from margin in TrackerMarginsDb.Concat(MarginsDb(rate: 0).Where(db => db > TrackerMarginsDb[^1] && db % WideStepDb == 0))
        from step in TrackerStepsDb
        from weight in TrackerWeights
        from fall in margin > TrackerMarginsDb[^1] ? [0] : TrackerFallsDb
        let description = Invariant($"margin {margin} dB, step {step} dB, weight {weight}, fall {fall} dB")
        select new PeerSetting("tracker", description, () => new Tracker(queue, levels, margin, step, weight, fall));

    /// <summary>Up to a margin that no frame reaches, which keeps a peer at full power.</summary>
    private IEnumerable<int> MarginsDb(int rate)
    {
        int unreached = Math.Max(FineMarginDb, (int)(_strongestRssiDbm - levels.Rates[rate].SensitivityDbm) + WideStepDb);
        return Enumerable.Range(LeastMarginDb, unreached - LeastMarginDb + 1).Where(db => db <= FineMarginDb || db % WideStepDb == 0);
    }
}
