namespace Slbpc.Tables.Radios;

/// <summary>A power at a data rate.</summary>
/// <param name="Dbm">The power.</param>
/// <param name="Rate">Its place among the radio's rates.</param>
/// <param name="EnergyMj">One frame and the wait for its ACK, with the processor's share.</param>
/// <param name="ReachDb">The power less the rate's sensitivity: the path loss at which half the frames arrive.</param>
/// <param name="EquivalentDbm">The power that would reach as far at the radio's first rate.</param>
internal readonly record struct Rung(int Dbm, int Rate, double EnergyMj, double ReachDb, double EquivalentDbm)
{
    /// <summary>What the processor takes while the radio sends and listens; 0 if the profile does not describe it.</summary>
    public double ProcessorMj { get; init; }

    public double RadioMj => EnergyMj - ProcessorMj;
}
