using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Format;

/// <summary>A table's learning section: how the controller starts, and the classes that its policy tells apart.</summary>
/// <param name="Reading">What ACKs are expected to tell.</param>
/// <param name="AckDbm">With <see cref="AckReading.AckSignal"/>: the power that ACKs are sent at.</param>
/// <param name="StartGainDb">The path gain assumed at power-up.</param>
/// <param name="LeastGainDb">The estimate never falls below this, since no rung would reach.</param>
/// <param name="StartSpreadDb">The spread assumed at power-up, and while there are no readings to trust.</param>
/// <param name="FirstProbe">The drops in a row after which the guard first tries the strongest level.</param>
/// <param name="SpreadEdgesDb">The lowest spread of each class but the first.</param>
internal sealed record LearningSpec(
    AckReading Reading,
    int AckDbm,
    int StartGainDb,
    int LeastGainDb,
    double StartSpreadDb,
    int FirstProbe,
    double[] SpreadEdgesDb);
