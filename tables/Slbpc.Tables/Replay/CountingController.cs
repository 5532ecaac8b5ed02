using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>A controller without a table. This counts its attempts, as the runtime does for itself.</summary>
internal abstract class CountingController(QueueSpec queue) : IController
{
    private int _attemptsLeft;

    public virtual bool Senses => false;

    /// <summary>The packets queued at the last choice.</summary>
    protected int Backlog { get; private set; }

    public virtual void Start(int run, uint seed) => _attemptsLeft = 0;

    public int Choose(int slot, int backlog, int noiseDbm)
    {
        Backlog = backlog;
        if (_attemptsLeft == 0)
        {
            _attemptsLeft = queue.DeadlineAt(backlog);
        }

        return Level(slot, _attemptsLeft, noiseDbm);
    }

    public void Acknowledged(int rssiDbm) => Acknowledged(Reply.OfRssi(rssiDbm));

    public void Acknowledged(in Reply reply)
    {
        _attemptsLeft = 0;
        OnAck(reply);
    }

    public bool Lost()
    {
        bool dropped = --_attemptsLeft == 0;
        OnLoss(dropped);
        return dropped;
    }

    protected abstract int Level(int slot, int attemptsLeft, int noiseDbm);

    protected virtual void OnAck(in Reply reply)
    {
    }

    protected virtual void OnLoss(bool dropped)
    {
    }
}
