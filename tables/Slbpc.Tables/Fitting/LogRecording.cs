using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Fitting;

/// <summary>A packet log. Each slot replays as it was logged at the power logged, and through the success curve at any other.</summary>
internal sealed class LogRecording(LoggedChannel channel, int slots) : Recording(channel.Radio)
{
    private readonly Attempt[] _attempts = channel.Log.Attempts;
    private readonly CompletedLog _log = new(channel.Log.Attempts, slots, channel.Radio);

    public override int Length => slots;

    public override Slot SlotAt(int index, double draw)
    {
        Attempt attempt = _attempts[index];
        double gain = _log.Gains[index];
        double clears = _log.Curve.Clears(gain + attempt.TxDbm);
        double required;
        if (attempt.Received)
        {
            required = Math.Min(attempt.TxDbm, _log.Curve.Threshold(draw * clears) - gain);
        }
        else
        {
            // More power helps only as far as the log's own powers show that it does.
            required = Math.Max(attempt.TxDbm + 0.01, _log.Curve.Threshold(clears + (draw * (1 - clears))) - gain);
            required = _log.InFloor[index] || !(required <= _log.ProvenDbm) ? double.PositiveInfinity : required;
        }

        return new Slot((float)required, (short)Math.Round(gain), (short)Math.Round(Radio.SensitivityDbm - Radio.RequiredSnrDb));
    }

    public override FittedLink Fit(Range stretch, int? states) =>
        new GainFit(_log.Gains.AsMemory(stretch), _log.InFloor.AsMemory(stretch), _log.Curve, Radio).Fit(states);
}
