using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>Measures what one chip radiates, from outside the firmware.</summary>
internal sealed class AirMeter(RadioSpec radio)
{
    private const long HourMicroseconds = 3_600_000_000;

    private readonly Queue<(long Start, long End)> _lastHour = new();
    private long _airInLastHour;

    public int? MaxDbm { get; private set; }

    public double PeakDutyCycle { get; private set; }

    public double TransmitMj { get; private set; }

    public double TransmitMs { get; private set; }

    public void Add(AirFrame frame)
    {
        MaxDbm = Math.Max(MaxDbm ?? int.MinValue, frame.PowerDbm);
        double milliseconds = (frame.End - frame.Start) / 1000.0;
        TransmitMs += milliseconds;
        TransmitMj += radio.Millijoules(radio.TransmitMa[radio.LevelAtLeast(frame.PowerDbm)], milliseconds);

        // The fullest hour ends with a frame.
        long hourStart = frame.End - HourMicroseconds;
        _lastHour.Enqueue((frame.Start, frame.End));
        _airInLastHour += frame.End - frame.Start;
        while (_lastHour.Peek().End <= hourStart)
        {
            (long start, long end) = _lastHour.Dequeue();
            _airInLastHour -= end - start;
        }

        long beforeTheHour = Math.Max(0, hourStart - _lastHour.Peek().Start);
        PeakDutyCycle = Math.Max(PeakDutyCycle, (double)(_airInLastHour - beforeTheHour) / HourMicroseconds);
    }
}
