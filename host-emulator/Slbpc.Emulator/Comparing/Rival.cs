namespace Slbpc.Emulator.Comparing;

/// <summary>A peer, and how the table did against it on the same draws.</summary>
/// <param name="Score">The peer's.</param>
/// <param name="ExtraEnergy">How much more the table spends on a delivered packet, as a share; negative for a saving.</param>
/// <param name="ExtraDelivery">How much more of the packets the table delivers.</param>
internal sealed record Rival(PolicyScore Score, Estimate ExtraEnergy, Estimate ExtraDelivery)
{
    /// <summary>A difference this small is no reason to choose, however sure it is.</summary>
    private const double Negligible = 0.005;

    public bool IsTie => !(Math.Abs(ExtraEnergy.Value) > Math.Max(Negligible, ExtraEnergy.Ci95));

    public static Rival Of(PolicyScore peer, Results table) => new(
        peer,
        table.Against(peer.Results, (ours, theirs) => (Results.EnergyPerDelivered(ours) / Results.EnergyPerDelivered(theirs)) - 1),
        table.Against(peer.Results, (ours, theirs) => Results.Delivery(ours) - Results.Delivery(theirs)));
}
