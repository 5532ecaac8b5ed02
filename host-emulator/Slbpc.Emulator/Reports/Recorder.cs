using Slbpc.Runtime;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Reports;

/// <summary>Notes what a controller does in the scored slots of its first run. Slots with an empty queue leave no note.</summary>
internal sealed class Recorder(IController controller) : IController
{
    private int _run;
    private bool _isNoting;

    public List<Event> Events { get; } = [];

    public bool Senses => controller.Senses;

    public void Start(int run, uint seed)
    {
        _run = run;
        controller.Start(run, seed);
    }

    public int Choose(int slot, int backlog, int noiseDbm)
    {
        int level = controller.Choose(slot, backlog, noiseDbm);
        _isNoting = _run == 0 && slot >= 0;
        if (_isNoting)
        {
            Events.Add(new Event(slot, noiseDbm, level));
        }

        return level;
    }

    public void Acknowledged(int rssiDbm) => controller.Acknowledged(rssiDbm);

    public void Acknowledged(in Reply reply) => controller.Acknowledged(reply);

    public bool Lost()
    {
        bool dropped = controller.Lost();
        if (_isNoting)
        {
            Events[^1] = Events[^1] with { Lost = Events[^1].Level != PowerController.Wait, Dropped = dropped };
        }

        return dropped;
    }

    /// <param name="Slot">From the start of the run.</param>
    /// <param name="Reading">The noise before the slot, or an abstract model's state.</param>
    /// <param name="Level">Or <see cref="PowerController.Wait"/>.</param>
    /// <param name="Lost">Whether a frame was sent and got no ACK.</param>
    /// <param name="Dropped">Whether its packet ran out of attempts.</param>
    internal readonly record struct Event(int Slot, int Reading, int Level, bool Lost = false, bool Dropped = false);
}
