namespace Slbpc.Link
{
    /// <summary>Tells the app that a packet has left the queue.</summary>
    /// <param name="id">The number that <see cref="LinkSender.TryEnqueue"/> gave it.</param>
    /// <param name="acknowledged">False if it was dropped. A dropped packet may still have arrived, with every ACK lost.</param>
    public delegate void PacketNotice(int id, bool acknowledged);
}
