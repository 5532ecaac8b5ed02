using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>One way to set a peer up.</summary>
internal sealed record PeerSetting(string Description, Func<IController> Make);

/// <summary>Every setting of every peer that is tried in hindsight. A new peer is a class and a line here.</summary>
internal static class PeerSettings
{
    private static readonly int[] SuccessCounts = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100];

    public static IEnumerable<(string Name, PeerSetting[] Settings)> For(RadioSpec radio, QueueSpec queue, Slot[] slots)
    {
        int levels = radio.Dbm.Length;
        int sensitivity = (int)Math.Round(radio.SensitivityDbm);
        int strongestRssi = Math.Max(sensitivity, slots.Max(slot => slot.GainDb) + radio.Dbm[^1]);
        int[] readings = [.. slots.Select(slot => (int)slot.NoiseDbm).Distinct().Order()];

        yield return ("fixed", [..
            from level in Span(0, levels - 1)
            select new PeerSetting($"{radio.Dbm[level]} dBm", () => new FixedLevel(queue, level))]);
        yield return ("lbt", [..
            from level in Span(0, levels - 1)
            from threshold in readings
            select new PeerSetting($"{radio.Dbm[level]} dBm, waits above {threshold} dBm", () => new ListenBeforeTalk(queue, level, threshold))]);
        yield return ("atc", [..
            from target in Span(sensitivity - 15, strongestRssi + 1)
            select new PeerSetting($"target {target} dBm", () => new Atc(queue, levels, target))]);
        yield return ("adr", [..
            from margin in Span(-10, strongestRssi - sensitivity + 1)
            select new PeerSetting($"margin {margin} dB", () => new Adr(queue, radio, margin))]);
        yield return ("aparf", [..
            from high in SuccessCounts
            from low in SuccessCounts
            select new PeerSetting($"counts {high} and {low}", () => new Aparf(queue, levels, high, low))]);
    }

    private static IEnumerable<int> Span(int first, int last) => Enumerable.Range(first, last - first + 1);
}
