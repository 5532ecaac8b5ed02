using System.Text;
using Slbpc.Link;
using Slbpc.Tables.Numerics;
using static System.FormattableString;

namespace Slbpc.VirtualRadio;

/// <summary>The sending app, with the emulator's traffic. It checks that each packet gets one notice, in order.</summary>
internal sealed class Traffic(LinkPlan plan, RunReport report, StringBuilder? log = null)
{
    private readonly Queue<int> _awaited = new();
    private readonly byte[] _payload = new byte[plan.Radio.PayloadBytes];
    private SplitMix _arrivals = new((ulong)plan.Seed, -1);
    private LinkSender? _sender;
    private int _sent;

    /// <summary>Told the serial number of each packet that is acknowledged.</summary>
    public Action<int>? Acknowledged { get; set; }

    public int Delivered { get; private set; }

    public int Backlog => Sender.Backlog;

    public bool IsDone => _sent == plan.Packets && Backlog == 0;

    /// <summary>The serial number of the packet in hand. The first packet's is 0.</summary>
    public int Head => _sent - _awaited.Count;

    private LinkSender Sender => _sender ?? throw new InvalidOperationException("No sender is attached.");

    public static string LogHeader(LinkPlan plan) => LinkLog.Header + (plan.Setup.Rates.Count > 1 ? ",sf,bw_khz" : "");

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

    /// <summary>How many packets come in this slot: one at random, or when the queue is empty, the next one or a full queue.</summary>
    public int DueInSlot()
    {
        if (plan.Queue.Arrival > 0 && plan.Table != null)
        {
            return _sent == 0 || _arrivals.NextDouble() < plan.Queue.Arrival ? 1 : 0;
        }

        return Backlog > 0 ? 0 : plan.AtIntervals ? 1 : plan.Queue.Backlog;
    }

    public void Offer(int packets)
    {
        for (; packets > 0 && _sent < plan.Packets; packets--)
        {
            Fill(_payload, _sent);
            if (Sender.TryEnqueue(_payload, _payload.Length, out int id))
            {
                _awaited.Enqueue(id);
                _sent++;
                report.Sent++;
            }
            else
            {
                report.Refused++;
            }
        }
    }

    public SlotResult RunSlot()
    {
        report.Slots++;
        SlotResult result = Sender.RunSlot();
        report.WaitedSlots += result == SlotResult.Waited ? 1 : 0;
        report.DeferredSlots += result == SlotResult.Deferred ? 1 : 0;
        if (result is SlotResult.Acknowledged or SlotResult.Unanswered)
        {
            LoRaModulation rate = Sender.Modulation;
            report.CountFrame(plan.Radio.Rates[plan.Setup.Rates.Find(rate.SpreadingFactor, rate.BandwidthHz)].Name);
            log?.Append(LinkLog.Row(Sender, result))
                .Append(plan.Setup.Rates.Count > 1 ? Invariant($",{rate.SpreadingFactor},{rate.BandwidthHz / 1000.0}\n") : "\n");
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
            Delivered++;
            report.Delivered++;
            Acknowledged?.Invoke(serial);
        }
        else
        {
            report.Dropped++;
        }
    }
}
