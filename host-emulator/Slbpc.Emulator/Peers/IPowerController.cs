namespace Slbpc.Emulator;

/// <summary>A controller of your own, to run beside the table on the same draws. See <see cref="EmulationOptions.Controllers"/>.</summary>
public interface IPowerController
{
    /// <summary>
    /// The level for this attempt: an index into the list that the controller was made with.
    /// On a real radio, -1 lets the slot pass, which uses up the attempt.
    /// </summary>
    /// <param name="backlog">The packets queued, the one in hand included.</param>
    /// <param name="attemptsLeft">For the packet in hand, this one included.</param>
    /// <param name="noiseDbm">With sensed feedback, the noise just read, or an abstract model's state; otherwise null.</param>
    int Choose(int backlog, int attemptsLeft, int? noiseDbm);

    /// <summary>The packet got through.</summary>
    /// <param name="rssiDbm">The frame's RSSI as the ACK gives or implies it, or an abstract model's state. Null for a bare ACK.</param>
    /// <param name="snrDb">The frame's SNR, if the ACK gives it.</param>
    void Acknowledged(int? rssiDbm, int? snrDb);

    /// <summary>No ACK came, or the slot was let pass.</summary>
    /// <param name="dropped">Whether that was the packet's last attempt.</param>
    void Lost(bool dropped);
}
