using System.Runtime.CompilerServices;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Sampling;

/// <summary>
/// Draws the paper's channel step by step from the profile itself, not from the solver's link model, so that sampling checks that too.
/// A slot's draws do not depend on the level sent, so every controller meets the same luck.
/// </summary>
internal sealed class MarkovSampler
{
    private readonly double[] _initial;
    private readonly double[][] _steps;
    private readonly double[][] _success;
    private readonly int _stepsPerSlot;
    private readonly bool _sensed;

    public MarkovSampler(MarkovChannel channel)
    {
        _initial = Cumulative(channel.Initial);
        _steps = Array.ConvertAll(channel.Transition, Cumulative);
        _success = channel.Success;
        _stepsPerSlot = channel.StepsPerSlot;
        _sensed = channel.Feedback == Feedback.Sensed;
    }

    /// <summary>The state at the start of the first slot. With ACK feedback the initial state is the one just before it.</summary>
    public int Start(ref SplitMix random)
    {
        int state = Pick(_initial, random.NextDouble());
        return _sensed ? state : Step(state, ref random);
    }

    /// <summary>Plays one slot, and moves the state on to the next. An ACK would tell <paramref name="lastState"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Send(int level, ref int state, ref SplitMix random, out int lastState)
    {
        double success = _success[state][level];
        for (int step = 1; step < _stepsPerSlot; step++)
        {
            state = Step(state, ref random);
            success = Math.Min(success, _success[state][level]);
        }

        lastState = state;
        state = Step(state, ref random);
        return random.NextDouble() < success;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Step(int state, ref SplitMix random) => Pick(_steps[state], random.NextDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pick(double[] cumulative, double draw)
    {
        // Counting, unlike searching, has no branch to mispredict.
        int picked = 0;
        foreach (double bound in cumulative)
        {
            picked += draw >= bound ? 1 : 0;
        }

        return picked;
    }

    /// <summary>Without the last bound, which is 1.</summary>
    private static double[] Cumulative(double[] chances)
    {
        double sum = 0;
        return Array.ConvertAll(chances[..^1], chance => sum += chance);
    }
}
