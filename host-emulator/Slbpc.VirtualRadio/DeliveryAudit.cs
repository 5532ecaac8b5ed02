using System.Collections;

namespace Slbpc.VirtualRadio;

/// <summary>The receiving app. It knows what was sent, and so sees any packet that comes twice, altered or not at all.</summary>
internal sealed class DeliveryAudit
{
    /// <summary>How many packets back a payload is looked for. Even payloads of one byte differ over this many.</summary>
    private const int Reach = 256;

    private readonly RunReport _report;
    private readonly BitArray _received;
    private readonly byte[] _expected;

    public DeliveryAudit(int packets, int payloadBytes, RunReport report)
    {
        _report = report;
        _received = new BitArray(packets);
        _expected = new byte[payloadBytes];
        report.Received ??= 0;
        report.Duplicates ??= 0;
        report.Altered ??= 0;
        report.AcknowledgedButLost ??= 0;
    }

    public void OnReceived(ReadOnlySpan<byte> payload, int newestSerial)
    {
        for (int serial = Math.Min(newestSerial, _received.Length - 1); serial >= 0 && serial > newestSerial - Reach; serial--)
        {
            Traffic.Fill(_expected, serial);
            if (payload.SequenceEqual(_expected))
            {
                _report.Duplicates += _received[serial] ? 1 : 0;
                _report.Received += _received[serial] ? 0 : 1;
                _received[serial] = true;
                return;
            }
        }

        _report.Altered++;
    }

    public void OnAcknowledged(int serial) => _report.AcknowledgedButLost += _received[serial] ? 0 : 1;
}
