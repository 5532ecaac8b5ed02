using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>Runs a user's controller, a new one for each run, and checks what it chooses.</summary>
internal sealed class UserController(
    string name,
    Func<IReadOnlyList<RadioLevel>, IPowerController> make,
    IReadOnlyList<RadioLevel> levels,
    QueueSpec queue,
    ChannelSpec channel) : CountingController(queue)
{
    private IPowerController? _controller;

    public override bool Senses => channel.Feedback == Feedback.Sensed;

    public static IReadOnlyList<RadioLevel> LevelsOf(MarkovChannel channel) =>
        [.. channel.Powers.Select(power => new RadioLevel { Power = power, Energy = power })];

    public static IReadOnlyList<RadioLevel> LevelsOf(LevelSet levels) =>
    [
        .. levels.Settings.Select((setting, level) => new RadioLevel
        {
            Power = setting.Dbm,
            Energy = setting.EnergyMj,
            ReachDb = setting.ReachDb,
            Rate = setting.Rate,
            IsRung = level < levels.RungCount,
        }),
    ];

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _controller = make(levels) ?? throw new InvalidOperationException($"The function that makes the controller {name} returned null.");
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm)
    {
        int level = _controller!.Choose(Backlog, attemptsLeft, Senses ? noiseDbm : null);
        int least = channel is RealChannel ? PowerController.Wait : 0;
        return level >= least && level < levels.Count
            ? level
            : throw new InvalidOperationException($"The controller {name} chose level {level}. Choose from {least} to {levels.Count - 1}.");
    }

    protected override void OnAck(in Reply reply) => _controller!.Acknowledged(
        reply.Kind == ReplyKind.Bare ? null : reply.FrameDbm, reply.Kind == ReplyKind.RssiAndSnr ? reply.SnrDb : null);

    protected override void OnLoss(bool dropped) => _controller!.Lost(dropped);
}
