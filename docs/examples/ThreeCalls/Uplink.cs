using Slbpc.Runtime;

namespace ThreeCalls;

/// <summary>Firmware that keeps its own queue and radio, and asks Slbpc only for the power.</summary>
public sealed class Uplink(IRadio radio)
{
    private static readonly PolicyTable Table = PolicyTable.Load(Slbpc.Generated.Link.Bytes);

    private readonly PowerController _controller = new(Table);
    private readonly Queue<byte[]> _queue = new();

    public int Delivered { get; private set; }

    public int Dropped { get; private set; }

    public void Enqueue(byte[] packet) => _queue.Enqueue(packet);

    public void Drain()
    {
        while (_queue.Count > 0)
        {
            int level = _controller.Choose(_queue.Count);
            if (level != PowerController.Wait && radio.Send(_queue.Peek(), Table.PowerDbm(level), out int rssiDbm))
            {
                _controller.Acknowledged(rssiDbm);
                _queue.Dequeue();
                Delivered++;
            }
            else if (_controller.Lost())
            {
                _queue.Dequeue();
                Dropped++;
            }
        }
    }
}
