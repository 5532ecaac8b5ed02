using Slbpc.Logs.Columns;

namespace Slbpc.Logs.Reading;

/// <summary>Decides whose rows are read. Two senders are never taken for one.</summary>
internal static class SenderChoice
{
    /// <summary>A name on so few rows, beside a sender with nearly all of them, is a garbled one or a passer-by.</summary>
    private const int MostStrayRows = 2;

    /// <summary>The numbers of the senders to read.</summary>
    public static int[] Of(RowCollector log, LogColumn? column, ColumnPool pool)
    {
        var wanted = pool.Options.Senders;
        bool wantsAll = wanted.Contains(LogOptions.AllSenders, StringComparer.OrdinalIgnoreCase);
        if (wanted.Count > 0 && !wantsAll)
        {
            return column is not null ? [.. wanted.Select(log.Senders.Find).Distinct()] : throw pool.Notes.Refusal(
                $"a sender is chosen, but no column names the senders. {pool.Listing()} {Notes.Settle(ColumnRole.Sender)}");
        }

        int[] all = [.. Enumerable.Range(0, log.Rows.Count)];
        int[] regular = Array.FindAll(all, sender => log.Rows[sender].Count > MostStrayRows);
        bool isOneSender = regular is [var only] && log.Rows[only].Count >= 0.9 * log.Rows.Sum(rows => rows.Count);
        if (all.Length > 1 && !isOneSender && !(wantsAll && regular.Length > 0))
        {
            throw pool.Notes.Refusal(
                $"has {all.Length} senders in {column}: {log.Senders.Listing()}. Choose one or several with --sender NAME, or all with "
                + "--sender all (sender in the profile). If they are one sender, give --sender-column none (columns.sender).");
        }

        foreach (LogRow row in all.Length > 1 ? all.Except(regular).SelectMany(sender => log.Rows[sender]) : [])
        {
            log.Strays.Add(row.Line);
        }

        pool.Notes.Warn(log.Strays, $"a row names a sender that has {MostStrayRows} rows at most", "It is left out.");
        return all.Length > 1 ? regular : all;
    }
}
