using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Replay;

/// <summary>An invented link, at a distance that is set against the radio's own ladder.</summary>
internal sealed class SyntheticSource : ISlotSource
{
    public const int UsualSlots = 6000;

    /// <summary>The logistic scale of a frame's chance against its strength.</summary>
    private const double EdgeDb = 1;

    /// <summary>What the strongest rung has to spare on a far link, and the weakest on a near one.</summary>
    private const double FarMarginDb = 12;
    private const double NearMarginDb = 3;
    private const double LeastSpreadDb = 8;

    private readonly float[] _gainDb;
    private readonly bool[] _blocked;
    private readonly double _sensitivityDbm;
    private readonly short _noiseDbm;

    /// <param name="radio">The sender's and the receiver's.</param>
    /// <param name="shape">How the link varies.</param>
    /// <param name="marginDb">The median margin of the strongest rung.</param>
    /// <param name="random">Its own sequence of draws.</param>
    /// <param name="slots">Its length.</param>
    public SyntheticSource(RadioSpec radio, LinkShape shape, double marginDb, SplitMix random, int slots = UsualSlots)
    {
        Radio = radio;
        Name = shape.Name;
        Rate first = radio.Rates[0];
        _sensitivityDbm = first.SensitivityDbm;
        _noiseDbm = (short)Math.Round(first.NoiseDbm);
        _gainDb = new float[slots];
        _blocked = new bool[slots];

        double median = marginDb - radio.Rungs[^1].ReachDb;
        double slowStep = shape.SlowDb * Math.Sqrt(1 - (shape.Memory * shape.Memory));
        double outageEnds = 1 / shape.OutageSlots;
        double outageStarts = outageEnds * shape.OutageShare / (1 - shape.OutageShare);
        double slow = shape.SlowDb * SlotDraws.Normal(ref random);
        bool inOutage = false;
        for (int index = 0; index < slots; index++)
        {
            slow = (shape.Memory * slow) + (slowStep * SlotDraws.Normal(ref random));
            inOutage ^= random.NextDouble() < (inOutage ? outageEnds : outageStarts);
            _gainDb[index] = (float)(median + slow + (shape.FastDb * SlotDraws.Normal(ref random)));
            _blocked[index] = random.NextDouble() < shape.LossFloor || inOutage;
        }
    }

    public string Name { get; private init; }

    public RadioSpec Radio { get; }

    public int Length => _gainDb.Length;

    /// <summary>Each built-in shape near, at a middle distance, and far.</summary>
    public static SyntheticSource[] BuiltIn(RadioSpec radio, ulong seed, int slots = UsualSlots)
    {
        Rung[] rungs = radio.Rungs;
        double near = Math.Max(rungs[^1].ReachDb - rungs[0].ReachDb + NearMarginDb, FarMarginDb + LeastSpreadDb);
        (string Name, double MarginDb)[] distances = [("near", near), ("middle", (near + FarMarginDb) / 2), ("far", FarMarginDb)];
        return [.. LinkShape.BuiltIn.SelectMany(shape => distances.Select(distance => (shape, distance))).Select((link, index) =>
            new SyntheticSource(radio, link.shape, link.distance.MarginDb, new SplitMix(seed, long.MinValue + index), slots)
            {
                Name = $"{link.shape.Name}, {link.distance.Name}",
            })];
    }

    public Slot SlotAt(int index, double draw)
    {
        float gain = _gainDb[index];
        double required = _blocked[index] ? double.PositiveInfinity : _sensitivityDbm + (EdgeDb * Math.Log(draw / (1 - draw))) - gain;
        return new Slot((float)required, (short)MathF.Round(gain), _noiseDbm);
    }
}
