using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator;

/// <summary>
/// A profile's channel, a slot at a time, to test firmware against. A real link replays the second half of its log over and over,
/// with the draws that <see cref="Emulation"/> makes for the same seed.
/// </summary>
public abstract class EmulatedLink
{
    private protected EmulatedLink()
    {
    }

    /// <summary>The reading before this slot: the noise, or an abstract model's state.</summary>
    public abstract int NoiseDbm { get; }

    /// <summary>Opens a profile's channel at its first slot.</summary>
    public static EmulatedLink Create(Profile profile, long seed = 1) => profile.Channel is MeasuredChannel channel
        ? new Replayed(channel, (ulong)seed)
        : new Sampled((MarkovChannel)profile.Channel, (ulong)seed);

    /// <summary>Sends at one of the profile's levels, or waits, and moves on to the next slot. Returns whether an ACK came.</summary>
    /// <param name="level">A level, or <see cref="PowerController.Wait"/>.</param>
    /// <param name="rssiDbm">What the ACK tells: the frame's RSSI, or an abstract model's state.</param>
    public abstract bool Send(int level, out int rssiDbm);

    private static void Check(int level, int levels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, PowerController.Wait);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(level, levels);
    }

    /// <summary>A real link, which can also be asked about any power without moving on.</summary>
    internal sealed class Replayed : EmulatedLink
    {
        private readonly Recording _recording;
        private readonly ulong _seed;
        private Slot[] _slots = [];
        private int _index;
        private int _passes;

        public Replayed(MeasuredChannel channel, ulong seed)
        {
            _recording = Recording.Whole(channel);
            _seed = seed;
            NextSlot();
        }

        public Slot Current => _slots[_index];

        public override int NoiseDbm => Current.NoiseDbm;

        public override bool Send(int level, out int rssiDbm)
        {
            int[] dbm = _recording.Radio.Dbm;
            Check(level, dbm.Length);
            bool received = level != PowerController.Wait && dbm[level] >= Current.RequiredDbm;
            rssiDbm = received ? dbm[level] + Current.GainDb : 0;
            NextSlot();
            return received;
        }

        public void NextSlot()
        {
            if (++_index >= _slots.Length)
            {
                var plain = new Scenario(new QueueSpec(1, [1]));
                _slots = SlotDraws.Scored(_recording, ReplayComparison.UnseenHalf(_recording), plain, _seed, _passes++);
                _index = 0;
            }
        }
    }

    private sealed class Sampled : EmulatedLink
    {
        private readonly MarkovSampler _sampler;
        private readonly int _levels;
        private SplitMix _random;
        private int _state;

        public Sampled(MarkovChannel channel, ulong seed)
        {
            _sampler = new MarkovSampler(channel);
            _levels = channel.Powers.Length;
            _random = new SplitMix(seed, 0);
            _state = _sampler.Start(ref _random);
        }

        public override int NoiseDbm => _state;

        public override bool Send(int level, out int rssiDbm)
        {
            Check(level, _levels);
            return _sampler.Send(Math.Max(level, 0), ref _state, ref _random, out rssiDbm) && level != PowerController.Wait;
        }
    }
}
