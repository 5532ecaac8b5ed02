namespace Slbpc.Tables.Models;

/// <summary>What is assumed of a link before the device has learned anything of it. A log narrows it.</summary>
/// <param name="GainDb">The path gain expected at power-up.</param>
/// <param name="UsualMj">The usual energy of an attempt. A drop's cost is reckoned against it.</param>
internal sealed record LinkPrior(int GainDb, double UsualMj)
{
    /// <summary>The spread assumed at power-up, and without readings: the mean distance of a frame's gain from the one expected.</summary>
    public double SpreadDb { get; init; } = 5.25;

    /// <summary>The logistic scale of the error that a packet's attempts share, for each dB of spread.</summary>
    public double SharedError { get; init; } = 0.42;

    /// <summary>The same for the error that is new in each attempt.</summary>
    public double FreshError { get; init; } = 0.3;

    /// <summary>The logistic scale of a frame's chance against its strength.</summary>
    public double EdgeDb { get; init; } = 0.7;

    /// <summary>The controller's gain moves by about 1 / 2^this of the way to each reading.</summary>
    public int Smoothing { get; init; } = 2;
}
