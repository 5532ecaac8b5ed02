namespace Slbpc.Logs.Reading;

/// <summary>Tells the user of the rows that cannot be used. Titles, headers and comments are not among them.</summary>
internal static class SkippedRows
{
    /// <summary>Warns of them, or refuses a file in which too little else is left.</summary>
    public static void Report(Tally skipped, int usable, Notes notes)
    {
        string rows = skipped.Count == 1 ? "1 row is garbled or unreadable" : $"{skipped.Count} rows are garbled or unreadable";
        if (usable < LogLimits.FewestSlots && skipped.Count > usable)
        {
            throw new InputException(
                notes.Path,
                skipped.FirstLine,
                $"{rows}, starting here, which leaves too few receptions. "
                + "Check that the columns are the right ones, and that the RSSI is in dBm, written as -97.");
        }

        if (usable < LogLimits.FewestSlots)
        {
            throw notes.Refusal(
                $"has too few usable rows: {usable}. At least {LogLimits.FewestSlots} are needed, and some hundreds for a table to trust.");
        }

        if (skipped.Count > 0)
        {
            notes.Warn(skipped.FirstLine, $"{rows} and skipped{(skipped.Count == 1 ? "" : ", starting here")}.");
        }
    }
}
