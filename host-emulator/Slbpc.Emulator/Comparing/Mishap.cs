using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>A row of "if things go wrong": the same table and the same peer's setting, on the same draws, with one fault.</summary>
/// <param name="Key">For scripts.</param>
/// <param name="Name">For people.</param>
/// <param name="Table">The table's optimum.</param>
/// <param name="Peer">The best peer, if there is one.</param>
/// <param name="Strongest">Full power: the most that can still be delivered.</param>
internal sealed record Mishap(string Key, string Name, PolicyScore Table, PolicyScore? Peer, PolicyScore Strongest)
{
    private static readonly (string Key, string Name, bool NeedsReadings, Faults Faults)[] Usual =
    [
        ("noise-rise", "noise 12 dB higher", false, new Faults { NoiseRiseDb = 12 }),
        ("fade", "a sudden 20 dB fade", false, new Faults { FadeDb = 20 }),
        ("ack-loss", "1 ACK in 10 lost", false, new Faults { AckLoss = 0.1 }),
        ("bias", "readings 8 dB too high", true, new Faults { BiasDb = 8 }),
        ("stuck-rssi", "the reading is stuck", true, new Faults { ReadingStuck = true }),
        ("bare-ack", "ACKs carry no reading", true, new Faults { Feedback = ReplyKind.Bare }),
    ];

    /// <summary>The faults that can befall a scenario.</summary>
    public static IEnumerable<(string Key, string Name, Scenario Scenario)> Of(Scenario scenario) =>
        from fault in Usual
        where !fault.NeedsReadings || scenario.Feedback != ReplyKind.Bare
        select (fault.Key, fault.Name, fault.Faults.AddedTo(scenario));
}
