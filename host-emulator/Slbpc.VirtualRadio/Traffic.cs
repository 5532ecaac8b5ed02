using System.Text;
using Slbpc.Link;
using Slbpc.Tables.Numerics;

namespace Slbpc.VirtualRadio;

/// <summary>
/// The sending app. As in the emulator, its queue drains and is refilled, or packets arrive at random.
/// It checks that each packet gets one notice, in order.
/// </summary>
internal sealed class Traffic(LinkPlan plan, RunReport report, StringBuilder? log = null)
{
    private readonly Queue<int> _awaited = new();
    private readonly byte[] _payload = new byte[plan.Radio.PayloadBytes];
    private SplitMix _arrivals = new((ulong)plan.Seed, -1);
    private LinkSender? _sender;

    /// <summary>Told the serial number of each packet that is acknowledged.</summary>
    public Action<int>? Acknowledged { get; set; }

    public bool IsDone => report.Sent == plan.Packets && Sender.Backlog == 0;

    /// <summary>The serial number of the packet in hand. The first packet's is 0.</summary>
    public int Head => report.Sent - _awaited.Count;

    private LinkSender Sender => _sender ?? throw new InvalidOperationException("No sender is attached.");

    /// <summary>Fills a packet with bytes that follow from its serial number, and begin with it.</summary>
    public static void Fill(Span<byte> payload, int serial)
    {
        var filler = new SplitMix((ulong)serial, 0);
        for (int at = 0; at < payload.Length; at++)
        {
            payload[at] = at < sizeof(int) ? (byte)(serial >> (8 * at)) : (byte)filler.NextBits();
        }
    }

    /// <summary>Takes a sender that has just started. What the one before it held is lost.</summary>
    public void Attach(LinkSender sender)
    {
        report.Abandoned += _awaited.Count;
        _awaited.Clear();
        _sender = sender;
        sender.PacketDone = OnNotice;
    }

    public SlotResult RunSlot()
    {
        bool stream = plan.Queue.Arrival > 0 && plan.Table != null;
        int offers = stream ? (report.Sent == 0 || _arrivals.NextDouble() < plan.Queue.Arrival ? 1 : 0) : Sender.Backlog == 0 ? plan.Queue.Backlog : 0;
        for (; offers > 0 && report.Sent < plan.Packets; offers--)
        {
            Fill(_payload, report.Sent);
            if (Sender.TryEnqueue(_payload, _payload.Length, out int id))
            {
                _awaited.Enqueue(id);
                report.Sent++;
            }
            else
            {
                report.Refused++;
            }
        }

        report.Slots++;
        SlotResult result = Sender.RunSlot();
        report.WaitedSlots += result == SlotResult.Waited ? 1 : 0;
        report.DeferredSlots += result == SlotResult.Deferred ? 1 : 0;
        report.Frames += result is SlotResult.Acknowledged or SlotResult.Unanswered ? 1 : 0;
        if (log != null && LinkLog.Row(Sender, result) is { } row)
        {
            log.Append(row).Append('\n');
        }

        return result;
    }

    private void OnNotice(int id, bool acknowledged)
    {
        int serial = Head;
        if (!_awaited.TryDequeue(out int awaited) || awaited != id)
        {
            report.WrongNotices++;
        }
        else if (acknowledged)
        {
            report.Delivered++;
            Acknowledged?.Invoke(serial);
        }
        else
        {
            report.Dropped++;
        }
    }
}
