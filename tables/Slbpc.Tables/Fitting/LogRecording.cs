using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Fitting;

/// <summary>A packet log. Each slot replays as it was logged at the setting logged, and through the success curve at any other.</summary>
internal sealed class LogRecording : Recording
{
    /// <summary>Keeps the logged setting on the logged side of a slot's threshold, whatever the rounding.</summary>
    private const double HairDb = 0.01;

    private readonly Attempt[] _attempts;
    private readonly CompletedLog _log;
    private readonly short _noiseDbm;

    public LogRecording(LoggedChannel channel, int slots)
        : this(channel.Log.Attempts, new CompletedLog(channel.Log.Attempts, slots, channel.Radio))
    {
    }

    private LogRecording(Attempt[] attempts, CompletedLog log)
        : base(log.Receiver.Radio)
    {
        _attempts = attempts;
        _log = log;
        _noiseDbm = (short)Math.Round(Radio.Rates[0].NoiseDbm);
    }

    public override int Length => _log.Gains.Length;

    /// <summary>At the radio's first rate.</summary>
    public ReceptionCurve Curve => _log.Curve;

    public override Slot SlotAt(int index, double draw)
    {
        (double gain, double sent) = (_log.Gains[index], _log.SentDbm[index]);
        double clears = Curve.Clears(gain + sent);
        double required;
        if (_attempts[index].Received)
        {
            required = Math.Min(sent - HairDb, Curve.Threshold(draw * clears) - gain);
        }
        else
        {
            // More reach helps only as far as the log's own settings show that it does.
            required = Math.Max(sent + HairDb, Curve.Threshold(clears + (draw * (1 - clears))) - gain);
            required = _log.InFloor[index] || !(required <= _log.ProvenDbm) ? double.PositiveInfinity : required;
        }

        return new Slot((float)required, (short)Math.Round(gain), _noiseDbm);
    }

    public override FittedLink Fit(Range stretch, int? states) =>
        new(null, [], _log.Curve) { Predictor = GainPredictor.Fit(_log.Gains.AsMemory(stretch), _log.StartsStretch[stretch]) };
}
