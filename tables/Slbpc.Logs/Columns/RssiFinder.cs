using Slbpc.Logs.Text;
using static System.FormattableString;

namespace Slbpc.Logs.Columns;

/// <summary>Finds the column of readings, and reads its cells.</summary>
internal static class RssiFinder
{
    /// <summary>No receiver reports this or less.</summary>
    private const double WeakestDbm = -200;

    private const ColumnRole Role = ColumnRole.Rssi;
    private const string Doubt = "could each be the RSSI";

    /// <summary>The reading in a cell, in dBm; NaN if there is none or it is impossible.</summary>
    public static float Dbm(ReadOnlySpan<char> cell, LogOptions options) =>
        (float)options.ToDbm(Cell.Number(cell)) is > (float)WeakestDbm and < 0 and var dbm ? dbm : float.NaN;

    /// <summary>Whether a cell stands where there was no reading.</summary>
    public static bool IsAbsent(ReadOnlySpan<char> cell, LogOptions options) =>
        Cell.IsAbsent(cell) && !(options.ReadsRegister && Cell.Number(cell) == 0);

    /// <summary>The user's column, or the first that has one of the meanings, or else the one that looks like dBm.</summary>
    public static LogColumn Find(ColumnPool pool, params Meaning[] meanings)
    {
        LogColumn? Named() => meanings.Select(meaning => ByName(pool, meaning)).FirstOrDefault(found => found is not null);
        LogColumn column = pool.Assign(Role, () => Named() ?? ByValues(pool)) ?? throw pool.Notes.Refusal(
            $"no column holds RSSI in dBm. {pool.Listing()} "
            + $"The log must give each frame's RSSI, as its receiver heard it. {Notes.Settle(Role)}");
        double median = pool.Options.ToDbm(column.Median);
        if (median > 0)
        {
            throw pool.Notes.Refusal(pool.Options.NegateRssi && column.Median < 0
                ? $"the RSSI in {column} is negative already. Remove --negate-rssi, or negate_rssi in the profile."
                : Invariant($"the RSSI in {column} is positive (about {median:G6}), and dBm would be negative. ")
                    + "If only the minus sign is missing, use --negate-rssi (negate_rssi = true in the profile). "
                    + "If it is a register's value, give the dB to add with --rssi-offset (rssi_offset_db).");
        }

        return column;
    }

    private static LogColumn? ByName(ColumnPool pool, Meaning meaning)
    {
        var filled = pool.Named(meaning, column => column.IsNumeric && (meaning != Meaning.Signal || !Counts(column)));
        var named = filled.Count > 0 || meaning == Meaning.Signal ? filled : pool.Free.FindAll(column => column.Meaning == meaning);

        return pool.Single(named, Doubt, Role);
    }

    private static LogColumn? ByValues(ColumnPool pool)
    {
        var open =
            pool.Free.FindAll(column => column is { Meaning: Meaning.Unknown or Meaning.Noise, IsNumeric: true, IsCoordinate: false });
        LogColumn? Between(double least, double most, Func<LogColumn, bool> fits) => pool.Single(
            open.FindAll(column => pool.Options.ToDbm(column.Median) is var dbm && dbm > least && dbm <= most
                && (column.Median < 0 || !Counts(column)) && fits(column)),
            Doubt,
            Role);

        // So strong a signal is rarer than a cold day. A radio reports in whole or half dB, and a thermometer in tenths.
        static bool IsUnlikeWeather(LogColumn column) =>
            column.Name.Length == 0 && Array.TrueForAll(column.Readings, reading => double.IsInteger(2 * reading));

        LogColumn? found = Between(WeakestDbm, -35, _ => true) ?? Between(-35, -15, IsUnlikeWeather) ?? Between(15, 255, IsUnlikeWeather);
        return found is null || pool.Source.Fields.Count == 1 ? found : pool.Guess(found, Role, "the RSSI");
    }

    private static bool Counts(LogColumn column)
    {
        int[] rows = [.. Enumerable.Range(0, column.Cells.Length)];
        return new CounterColumn(column, [rows], Array.ConvertAll(rows, _ => double.NaN)).Counts;
    }
}
