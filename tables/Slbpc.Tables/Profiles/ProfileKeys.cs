using Fastenshtein;

namespace Slbpc.Tables.Profiles;

/// <summary>Every key that a profile may hold. docs/profiles.md describes them.</summary>
internal static class ProfileKeys
{
    public static readonly string[] All =
    [
        "radio", "radio.powers", "radio.chip", "radio.currents", "radio.min_dbm", "radio.max_dbm", "radio.dbm", "radio.tx_ma",
        "radio.rx_ma", "radio.supply_volts", "radio.spreading_factor", "radio.bandwidth_khz", "radio.coding_rate",
        "radio.preamble_symbols", "radio.bit_rate", "radio.lorawan", "radio.data_rate",
        "radio.frame_bytes", "radio.air_time_ms", "radio.ack_listen_ms", "radio.sense_ms", "radio.sensitivity_dbm", "radio.required_snr_db",
        "radio.region", "radio.frequency_mhz", "radio.antenna_dbi", "radio.hopping",

        "channel", "channel.feedback", "channel.ack_dbm", "channel.reference_state",
        "channel.interference", "channel.transition", "channel.initial_state", "channel.steps_per_slot",
        "channel.success", "channel.success.form", "channel.success.scale", "channel.success.values",
        "channel.success.beta0", "channel.success.beta1", "channel.success.beta2",
        .. LogKeys.All,
        "channel.noise", "channel.path_loss_db", "channel.states", "channel.fade_guard", "channel.wait",

        "node", "node.board", "node.cell", "node.active_ma", "node.sleep_ua", "node.wake_ms", "node.light_sleep_ua", "node.light_wake_ms",
        "node.interval_s", "node.battery_mah", "node.address", "node.receiver_address", "node.receiver", "node.network",
        "node.spi_call_ms",

        "queue", "queue.backlog", "queue.deadline", "queue.arrival",
        "cost", "cost.power", "cost.backlog", "cost.drop",
        "goal", "goal.delivery", "goal.mean_delay_slots", "goal.table_bytes",
    ];

    /// <summary>Why a key cannot stand, with the nearest one that can; null if it is known.</summary>
    public static string? Objection(string key) =>
        Array.IndexOf(All, key) >= 0 ? null : $"unknown key {UserText.Quote(key)}. Did you mean {Nearest(key)}?";

    /// <summary>The candidate that takes the fewest edits to reach.</summary>
    public static string Closest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word, candidate)) ?? "";

    private static string Nearest(string key)
    {
        var (section, name) = Split(key);
        string nearest = All.MinBy(known =>
        {
            // A right name in the wrong section, or a name without its unit, is nearer than its spelling says.
            var (knownSection, knownName) = Split(known);
            bool isPart = name.Length >= 3 && knownName.Contains(name, StringComparison.OrdinalIgnoreCase);
            double distance = Math.Min(Distance(name, knownName), isPart ? 1.2 : double.MaxValue);
            return knownSection == section ? distance : (2 * distance) + 1.5;
        }) ?? "";
        var (itsSection, itsName) = Split(nearest);
        return itsSection.Length == 0 ? $"[{nearest}]" : itsSection == section ? nearest : $"{nearest} ({itsName} under [{itsSection}])";
    }

    private static int Distance(string word, string candidate) =>
        Levenshtein.Distance(word[..Math.Min(word.Length, 64)].ToLowerInvariant(), candidate);

    private static (string Section, string Name) Split(string key)
    {
        int dot = key.LastIndexOf('.');
        return (key[..Math.Max(dot, 0)], key[(dot + 1)..]);
    }
}
