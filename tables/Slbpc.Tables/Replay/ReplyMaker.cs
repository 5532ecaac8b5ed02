using System.Runtime.CompilerServices;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Replay;

/// <summary>Works out what the ACK of a frame tells, for a scenario's kind of feedback.</summary>
internal sealed class ReplyMaker(LevelSet levels, Scenario scenario)
{
    /// <summary>A LoRa receiver's SNR rises no further.</summary>
    public const int SnrCeilingDb = 10;

    /// <summary>A link check is asked for with one packet in so many.</summary>
    public const int LinkCheckEvery = 8;

    private readonly ReplyKind _kind = scenario.Feedback;
    private readonly int _ackDbm = scenario.AckDbm;
    private readonly Rate[] _rates = levels.Rates;

    // A wider rate lets in more noise than the first.
    private readonly int[] _extraNoiseDb = [.. levels.Rates.Select(rate => (int)Math.Round(rate.NoiseDbm - levels.Rates[0].NoiseDbm))];

    /// <param name="slot">The slot in which the frame arrived.</param>
    /// <param name="sent">How it was sent.</param>
    /// <param name="earlierAcks">How many ACKs the sender has had before this one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reply Of(in Slot slot, in Rung sent, int earlierAcks)
    {
        int gain = slot.GainDb + slot.ReadingErrorDb;
        int rssi = slot.ReadingStuck ? Scenario.StuckRssiDbm : sent.Dbm + gain;
        int snr = Math.Min(SnrCeilingDb, rssi - slot.NoiseDbm - _extraNoiseDb[sent.Rate]);
        switch (_kind)
        {
            case ReplyKind.RssiAndSnr when !slot.ReadingStuck:
                return new Reply(_kind, rssi, snr, rssi);
            case ReplyKind.Rssi or ReplyKind.RssiAndSnr:
                return Reply.OfRssi(rssi);
            case ReplyKind.AckSignal:
                int ackRssi = slot.ReadingStuck ? rssi : _ackDbm + gain;
                return new Reply(_kind, ackRssi, 0, ackRssi - _ackDbm + sent.Dbm);
            case ReplyKind.LinkCheck when earlierAcks % LinkCheckEvery == 0:
                Rate rate = _rates[sent.Rate];
                int margin = Math.Max(0, (int)(snr - rate.RequiredSnrDb));
                return new Reply(_kind, margin, 0, (int)Math.Round(rate.SensitivityDbm + margin));
            default:
                return Reply.Bare;
        }
    }
}
