using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>Finds the packet counter. Each gap in it becomes a loss, so the less its name says, the more its values must.</summary>
/// <param name="pool">The columns.</param>
/// <param name="series">The rows of each sender and gateway.</param>
/// <param name="times">Each row's time.</param>
/// <param name="isNeeded">Whether nothing else shows the losses.</param>
internal sealed class CounterFinder(ColumnPool pool, int[][] series, double[] times, bool isNeeded)
{
    private const ColumnRole Role = ColumnRole.Sequence;

    /// <summary>A column that rises, and was turned down.</summary>
    public LogColumn? Doubted { get; private set; }

    public static bool MayHoldCounter(LogColumn column) =>
        column.Meaning is Meaning.Sequence or Meaning.Number or Meaning.Payload or Meaning.Unknown or Meaning.Ack or Meaning.Status;

    public CounterColumn? Find()
    {
        if (pool.Chosen(Role) is { } chosen && Follow(chosen) is { MayCount: false, Values.Length: > 1 })
        {
            throw NotACounter(chosen);
        }

        return pool.Assign(Role, () => ByName() ?? ByValues()) is { } column ? Follow(column) : null;
    }

    private CounterColumn Follow(LogColumn column) => new(column, series, times);

    private LogColumn? ByName()
    {
        var counters = pool.Named(Meaning.Sequence, column => Follow(column).MayCount).ConvertAll(Follow);
        if (counters.Count == 0 && isNeeded && pool.Named(Meaning.Sequence, column => Follow(column).Changes) is [var misnamed, ..])
        {
            throw NotACounter(misnamed);
        }

        return Choose(counters)?.Column;
    }

    private LogColumn? ByValues()
    {
        static bool MayBeLossy(CounterColumn counter) =>
            counter.Rises && (counter.Column.Meaning == Meaning.Number || counter.GapsTakeTime == true);
        var candidates = pool.Free.Where(MayHoldCounter).Concat(pool.Pieces()).Select(Follow);
        var rising = candidates.Where(counter => counter.Counts || MayBeLossy(counter)).ToList();
        if (Choose(rising.FindAll(IsCredible)) is not { } counter)
        {
            Doubted = rising.FirstOrDefault()?.Column;
            return null;
        }

        LogColumn column = counter.Column;
        if (isNeeded && counter.Gaps == 0 && counter.Values.Length > CounterColumn.UsualStep)
        {
            return pool.Guess(column, Role, "the packet counter. It has no gap: if it only numbers the rows, no loss can be seen");
        }

        bool isPlain = column.Meaning is Meaning.Number or Meaning.Sequence && counter.Counts && !counter.Strides;
        return isPlain || !isNeeded ? column : pool.Guess(column, Role, "the packet counter");
    }

    private bool IsCredible(CounterColumn counter)
    {
        LogColumn column = counter.Column;
        bool hasOtherName = pool.Source.HasHeadings && column is { Meaning: Meaning.Unknown, Name.Length: > 0, Piece: null };
        return counter.GapsTakeTime switch
        {
            true => true,
            false => counter.IsSteady && !hasOtherName,
            null => column.Meaning == Meaning.Number || (!(counter.Lingers && isNeeded) && !counter.Strides),
        };
    }

    private CounterColumn? Choose(List<CounterColumn> counters)
    {
        // Beside an outcome, a counter only shows up garbled rows; one that often starts again is counting a packet's retries.
        counters.RemoveAll(counter => !isNeeded && counter.StartsOften);

        // A label that only some rows have may be one sender's name.
        int fullest = counters.Count > 0 ? counters.Max(counter => counter.Column.Filled) : 0;
        counters.RemoveAll(counter => !pool.Source.HasHeadings && counter.Column.Filled < 0.95 * fullest);

        // Beside a counter with gaps, one without is the receiver's own count of rows.
        var withGaps = counters.FindAll(counter => counter.Gaps > 0);
        withGaps = Prefer(withGaps, counter => counter.Column.Meaning == Meaning.Number);
        withGaps = Prefer(withGaps, counter => counter.GapsTakeTime == true);
        withGaps = Prefer(withGaps, counter => !counter.Lingers);
        if (isNeeded && withGaps.Exists(counter => counter.Gaps != withGaps[0].Gaps))
        {
            string listed = ColumnPool.Listed(withGaps.Select(counter => counter.Column));
            throw pool.Notes.Refusal($"{listed} could each be the packet counter. {Notes.Settle(Role)}");
        }

        // A column that is called a counter outweighs a nameless one, unless the time stamps bear that one out.
        var called = counters.FindAll(counter => counter.Column.Meaning == Meaning.Number);
        withGaps.RemoveAll(counter => called.Count > 0 && !called.Contains(counter) && !counter.IsSteady && counter.GapsTakeTime != true);
        return withGaps.Concat(called).Concat(counters).FirstOrDefault();
    }

    private static List<CounterColumn> Prefer(List<CounterColumn> counters, Predicate<CounterColumn> better) =>
        counters.Exists(better) ? counters.FindAll(better) : counters;

    private InputException NotACounter(LogColumn column) => pool.Notes.Refusal(
        $"{column} does not rise like one sender's packet counter. If the log has several senders, name the column that tells them apart "
        + $"with --sender-column (columns.sender), or keep one sender's rows. For another counter: {Notes.Settle(Role)}");
}
