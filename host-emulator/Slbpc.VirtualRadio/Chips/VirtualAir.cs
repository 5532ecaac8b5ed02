namespace Slbpc.VirtualRadio.Chips;

/// <summary>One pass of the receiving node's loop.</summary>
internal delegate void ReceiverTurn();

/// <summary>
/// Joins two chips without threads. Each has its own clock. When the sender's frame ends, the receiver runs ahead in its own time,
/// and its ACK waits in the sender's future. Everything in this folder needs mscorlib only, so that it also runs on nanoCLR.
/// </summary>
internal class VirtualAir
{
    private const int PollMicroseconds = 1000;
    private const int IdlePollMicroseconds = 10000;

    // Longer than any one check of a receiver's scan.
    private const int LongestLeadMicroseconds = 200000;

    private readonly IVirtualChannel _channel;
    private int _gainDb;
    private int _frames;

    public VirtualAir(VirtualChip sender, VirtualChip receiver, IVirtualChannel channel)
    {
        Sender = sender;
        Receiver = receiver;
        _channel = channel;
        sender.Air = this;
        receiver.Air = this;
    }

    public VirtualChip Sender { get; }

    public VirtualChip Receiver { get; }

    public ReceiverTurn? PollReceiver { get; set; }

    public int NoiseDbm => _channel.NoiseDbm;

    /// <summary>Called by a chip when its frame ends or is cut.</summary>
    public virtual void Carry(VirtualChip from, AirFrame frame)
    {
        if (frame.IsCut)
        {
            return;
        }

        if (from == Receiver)
        {
            // As in the emulator's link model, the channel's verdict on a frame stands for its ACK too.
            frame.RssiDbm = frame.PowerDbm + _gainDb;
            Arrive(Sender, frame);
        }
        else if (_channel.Carries(frame.PowerDbm - Receiver.DeafnessDb, from.Modem, out int rssiDbm, out int snrDb))
        {
            rssiDbm += Receiver.DeafnessDb;
            _gainDb = rssiDbm - frame.PowerDbm;
            frame.RssiDbm = rssiDbm;
            frame.SnrDb = snrDb;
            Arrive(Receiver, frame);
        }
    }

    protected virtual void Arrive(VirtualChip chip, AirFrame frame)
    {
        if (chip == Sender)
        {
            chip.Hear(frame);
            return;
        }

        // Of the receiver's many polls, only those around a frame can change anything.
        // A scan is taken up at a time that differs for each frame, so that frames meet it at every phase.
        _frames = (_frames + 1) % LongestLeadMicroseconds;
        long lead = chip.Scans ? _frames * 123607L % LongestLeadMicroseconds : 0;
        chip.WaitUntil(frame.Start - PollMicroseconds - lead);
        chip.Hear(frame);
        PollAt(chip.NowMicroseconds);
        while (chip.Scans && chip.NowMicroseconds < frame.LockBy && !chip.IsLockedOn(frame))
        {
            PollAt(chip.NowMicroseconds + (chip.IsDetecting ? PollMicroseconds : IdlePollMicroseconds));
        }

        // The receiver dates a frame by the poll before the one that finds it.
        if (chip.Scans && chip.IsLockedOn(frame))
        {
            PollAt(frame.End - (PollMicroseconds / 2));
        }

        PollAt(frame.End + (PollMicroseconds / 2));
    }

    private void PollAt(long time)
    {
        Receiver.WaitUntil(time);
        PollReceiver?.Invoke();
    }
}
