using Slbpc.Tables;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>How an emulation departs from what its profile expects. See <see cref="Scenario"/> for each.</summary>
internal sealed record Faults
{
    private const int MostDb = 60;

    public static Faults None { get; } = new();

    public ReplyKind? Feedback { get; init; }

    public double? AckLoss { get; init; }

    public int NoiseRiseDb { get; init; }

    public int BiasDb { get; init; }

    public bool ReadingStuck { get; init; }

    public int FadeDb { get; init; }

    /// <exception cref="InputException">A figure is out of range.</exception>
    public void Check()
    {
        string? problem = AckLoss is not (null or (>= 0 and < 1)) ? "--ack-loss is a share of the ACKs. Give a number from 0 to below 1."
            : NoiseRiseDb is < 0 or > MostDb ? $"--noise-rise is in dB. Give a number from 0 to {MostDb}."
            : FadeDb is < 0 or > MostDb ? $"--fade is in dB. Give a number from 0 to {MostDb}."
            : BiasDb is < -MostDb or > MostDb ? $"--bias is in dB. Give a number from -{MostDb} to {MostDb}."
            : null;
        if (problem != null)
        {
            throw new InputException(null, problem);
        }
    }

    public Scenario AddedTo(Scenario scenario) => scenario with
    {
        Feedback = Feedback ?? scenario.Feedback,
        AckLoss = AckLoss ?? scenario.AckLoss,
        NoiseRiseDb = scenario.NoiseRiseDb + NoiseRiseDb,
        BiasDb = scenario.BiasDb + BiasDb,
        ReadingStuck = scenario.ReadingStuck || ReadingStuck,
        FadeDb = scenario.FadeDb + FadeDb,
    };
}
