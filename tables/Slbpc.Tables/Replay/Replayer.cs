using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>
/// Plays controllers over a stretch of a link, in several passes. Passes differ in their random draws,
/// and in the slots at which packets fall due. Several threads may play at once, each with its own controller.
/// </summary>
internal sealed class Replayer
{
    /// <summary>A short log is passed over until about this many slots are played, to average out the draws.</summary>
    private const int UsualSlots = 20_000;
    private const int MostSlots = 400_000;
    private const int Blocks = 20;

    private readonly Slot[][] _warmUps;
    private readonly ReplyMaker _replies;
    private readonly ulong _seed;

    /// <param name="source">The link.</param>
    /// <param name="stretch">The slots that are scored.</param>
    /// <param name="scenario">The traffic, the feedback and the faults.</param>
    /// <param name="seed">Fixes every draw.</param>
    /// <param name="passes">Null for enough to average out the draws.</param>
    /// <param name="warmUp">Slots that each controller runs through first, unscored. Without them it starts cold.</param>
    public Replayer(ISlotSource source, Range stretch, Scenario scenario, ulong seed, int? passes = null, Range warmUp = default)
    {
        Scenario = scenario;
        Levels = new LevelSet(source.Radio);
        _replies = new ReplyMaker(Levels, scenario);
        _seed = seed;
        Length = stretch.GetOffsetAndLength(source.Length).Length;

        // With a pass for each phase, every slot of a log is some packet's first.
        int usual = Math.Max(UsualSlots / Length, scenario.AtIntervals ? scenario.Queue.DeadlineAt(1) : 1);
        IEnumerable<int> each = Enumerable.Range(0, Math.Clamp(passes ?? usual, 1, Math.Max(1, MostSlots / Length)));
        Passes = [.. each.Select(pass => SlotDraws.Scored(source, stretch, scenario, seed, pass))];
        _warmUps = [.. each.Select(pass => SlotDraws.WarmUp(source, warmUp, scenario, seed, pass))];
    }

    public Scenario Scenario { get; }

    public LevelSet Levels { get; }

    /// <summary>The scored slots of the link. What a replay proves rests on these, however many passes are made.</summary>
    public int Length { get; }

    /// <summary>The scored slots of each pass.</summary>
    public Slot[][] Passes { get; }

    /// <summary>
    /// A tally for each block of consecutive slots, summed over the passes. The blocks differ as the link does,
    /// so their spread shows how little a short log proves, however many passes are made.
    /// </summary>
    /// <param name="controller">It starts afresh on each pass. The slots of the warm-up have negative numbers.</param>
    /// <param name="costs">What to charge, if the cost is wanted.</param>
    public Tally[] Play<T>(T controller, Costs? costs = null)
        where T : IController
    {
        var blocks = new Tally[Math.Clamp(Passes[0].Length / (2 * Scenario.Queue.Deadline), 1, Blocks)];
        Span<Tally> unscored = stackalloc Tally[1];
        for (int pass = 0; pass < Passes.Length; pass++)
        {
            controller.Start(pass, (uint)new SplitMix(_seed, ~pass).NextBits());
            var sender = new ReplayedSender<T>(controller, Levels, _replies, Scenario, costs);
            sender.Play(_warmUps[pass], pass, unscored, isWarmUp: true);
            sender.Play(Passes[pass], pass, blocks, isWarmUp: false);
        }

        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block].Runs = blocks[block].Packets / Scenario.Queue.Backlog;
        }

        return blocks;
    }

    /// <summary>Always sending at the level that reaches furthest: the most that this link delivers.</summary>
    public Tally[] PlayStrongest() => Play(new FixedLevel(Scenario.Queue, Levels.Strongest));
}
