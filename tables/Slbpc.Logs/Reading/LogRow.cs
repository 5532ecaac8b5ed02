namespace Slbpc.Logs.Reading;

/// <summary>
/// A usable record of a packet log. Its attempt's time is as the log gives it, and its power NaN if it is a loss that gives none.
/// </summary>
/// <param name="Gateway">A number for the receiver; 0 if the log names none.</param>
internal readonly record struct LogRow(Attempt Attempt, long Counter, int Line, int Gateway)
{
    public double Time => Attempt.TimeS;

    /// <summary>This row of a frame, with the better of its own reception and another's.</summary>
    public LogRow Best(in LogRow other)
    {
        static (bool, float, float) Quality(Attempt attempt) => (attempt.Received, attempt.RssiDbm, attempt.SnrDb);
        bool isBetter = Quality(other.Attempt).CompareTo(Quality(Attempt)) > 0;
        return isBetter ? this with { Attempt = other.Attempt with { TimeS = Time } } : this;
    }
}
