using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>The spreading factor and bandwidth of each record, from one column or two.</summary>
internal sealed class RateColumns(LogColumn? rate, LogColumn? bandwidth, bool isUs915)
{
    private readonly bool _isNumbered = rate is not null && IsNumbered(rate);

    public static RateColumns Find(ColumnPool pool)
    {
        static bool IsWord(string cell) => RateText.Word(cell) != default;
        LogColumn? Named(Meaning meaning, Func<string, bool> fits) => pool.Named(meaning, column => column.Mostly(fits)).FirstOrDefault();
        LogColumn? rate = pool.Assign(ColumnRole.Rate, () =>
            Named(Meaning.SpreadingFactor, cell => IsWord(cell) || RateText.SpreadingFactor(cell) > 0)
            ?? pool.Free.Find(column => column.Meaning != Meaning.Measure && column.Mostly(IsWord))
            ?? Named(Meaning.DataRate, cell => RateText.Numbered(cell, isUs915: false) != default));
        if (rate is not null && IsNumbered(rate) && pool.Options.Region is null)
        {
            pool.Notes.Warn(
                $"it is a guess that {rate} numbers the data rates as EU868 does, with 0 for SF12. "
                + "Give --region (radio.region), or leave it out with --rate-column none (columns.rate).");
        }

        LogColumn? bandwidth = pool.Assign(ColumnRole.Bandwidth, () => Named(Meaning.Bandwidth, cell => RateText.BandwidthHz(cell) > 0));
        return new RateColumns(rate, bandwidth, string.Equals(pool.Options.Region, "us915", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Each is 0 if the record does not give it.</summary>
    public (byte SpreadingFactor, int BandwidthHz) In(Record record)
    {
        var cell = rate is null ? default : rate.In(record);
        var (factor, hertz) = cell.IsEmpty ? default
            : _isNumbered ? RateText.Numbered(cell, isUs915)
            : RateText.SpreadingFactor(cell) is > 0 and byte plain ? (plain, 0)
            : RateText.Word(cell);
        return (factor, bandwidth is not null && RateText.BandwidthHz(bandwidth.In(record)) is > 0 and int own ? own : hertz);
    }

    private static bool IsNumbered(LogColumn rate) =>
        rate.Mostly(cell =>
            cell.StartsWith("DR", StringComparison.OrdinalIgnoreCase) || (rate.Meaning == Meaning.DataRate && Cell.Number(cell) <= 6));
}
