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
/// with the draws that <see cref="Emulation"/> makes for the same seed, except that no ACK is lost.
/// A profile without a log gets the built-in synthetic link "walking, middle".
/// </summary>
public abstract class EmulatedLink
{
    private protected EmulatedLink()
    {
    }

    /// <summary>The reading before this slot: the noise, or an abstract model's state.</summary>
    public abstract int NoiseDbm { get; }

    /// <summary>The SNR that the last ACK told of; null if it told none.</summary>
    public int? SnrDb { get; private protected set; }

    /// <summary>Opens a profile's channel at its first slot.</summary>
    public static EmulatedLink Create(Profile profile, long seed = 1) => profile.Channel is RealChannel channel
        ? new Replayed(channel, (ulong)seed)
        : new Sampled((MarkovChannel)profile.Channel, (ulong)seed);

    /// <summary>Sends at one of the profile's levels, or waits, and moves on to the next slot. Returns whether an ACK came.</summary>
    /// <param name="level">A level, or <see cref="PowerController.Wait"/>.</param>
    /// <param name="rssiDbm">What the ACK tells: the frame's RSSI, its own on an ack-signal profile, or an abstract model's state.</param>
    public abstract bool Send(int level, out int rssiDbm);

    private static void Check(int level, int levels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, PowerController.Wait);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(level, levels);
    }

    /// <summary>A real link, which can also be asked about any power without moving on.</summary>
    internal sealed class Replayed : EmulatedLink
    {
        private const string SyntheticLink = "walking, middle";

        private readonly ISlotSource _source;
        private readonly Range _stretch;
        private readonly Scenario _scenario;
        private readonly LevelSet _levels;
        private readonly ReplyMaker _replies;
        private readonly ulong _seed;
        private Slot[] _slots = [];
        private int _index;
        private int _passes;

        public Replayed(RealChannel channel, ulong seed)
        {
            _source = channel is MeasuredChannel measured
                ? Recording.Whole(measured)
                : SyntheticSource.BuiltIn(channel.Radio, seed).First(link => link.Name == SyntheticLink);
            _stretch = channel is MeasuredChannel ? ReplayComparison.UnseenHalf(_source) : Range.All;
            _scenario = Scenario.Of(channel, new QueueSpec(1, [1]));
            _levels = new LevelSet(channel.Radio);
            _replies = new ReplyMaker(_levels, _scenario);
            _seed = seed;
            NextSlot();
        }

        public Slot Current => _slots[_index];

        public override int NoiseDbm => Current.NoiseDbm;

        public override bool Send(int level, out int rssiDbm)
        {
            Check(level, _levels.Settings.Length);
            bool received = level != PowerController.Wait && _levels.Settings[level].EquivalentDbm >= Current.RequiredDbm;
            Reply reply = received ? _replies.Of(Current, _levels.Settings[level], earlierAcks: 0) : Reply.Bare;
            rssiDbm = reply.Reading;
            SnrDb = reply.Kind == ReplyKind.RssiAndSnr ? reply.SnrDb : null;
            NextSlot();
            return received;
        }

        public void NextSlot()
        {
            if (++_index >= _slots.Length)
            {
                _slots = SlotDraws.Scored(_source, _stretch, _scenario, _seed, _passes++);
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
