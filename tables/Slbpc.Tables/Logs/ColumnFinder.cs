using System.Globalization;
using static System.FormattableString;

namespace Slbpc.Tables.Logs;

/// <summary>The columns of a packet log. Only RSSI must be there.</summary>
internal sealed record PacketColumns(LogColumn Rssi, LogColumn? Sequence, LogColumn? Ack, LogColumn? Power, LogColumn? Snr);

/// <summary>Gives columns their roles: by the user's word, then by name, then by content. What is ambiguous is refused, and a guess is said.</summary>
internal sealed class ColumnFinder(LogLayout layout, string path, LogOptions options, List<string> warnings)
{
    private readonly List<LogColumn> _free = [.. layout.Columns];

    public LogColumn FindNoise() => FindReadings(Chosen(options.Rssi, "rssi"), Meaning.Noise, Meaning.Rssi, Meaning.Signal);

    public PacketColumns FindPackets()
    {
        var rssi = Chosen(options.Rssi, "rssi");
        var sequence = Chosen(options.Sequence, "sequence");
        var ack = Chosen(options.Ack, "ack");
        var power = Chosen(options.Power, "power");
        var snr = Chosen(options.Snr, "snr");
        rssi = FindReadings(rssi, Meaning.Rssi, Meaning.Signal);
        if (ack is { HoldsOutcomes: false })
        {
            throw Error($"{ack} does not hold outcomes such as 1 and 0, yes and no, or ACK and NACK. {Settle("ack")}");
        }

        ack = options.Ack is null ? Take(FindAck(rssi)) : ack;
        if (sequence is { MayCount: false, Cells.Length: > 1 })
        {
            throw NotACounter(sequence);
        }

        sequence = options.Sequence is null ? Take(FindSequence(isNeeded: ack is null)) : sequence;
        power = options.Power is null ? Take(FindPower(rssi, ack)) : power;
        snr = options.Snr is null ? Take(FindSnr(rssi, ack)) : snr;
        return new PacketColumns(rssi, sequence, ack, power, snr);
    }

    private static string Settle(string role) => $"Choose with --{role}-column, or columns.{role} in the profile" + (role == "rssi" ? "." : "; \"none\" uses none.");

    private static string Listed(IEnumerable<LogColumn> columns) => string.Join(" and ", columns.Take(8));

    private static int[] LostRows(LogColumn rssi, LogColumn? ack) =>
        [.. Enumerable.Range(0, rssi.Cells.Length).Where(row => ack is null ? Cell.IsAbsent(rssi.Cells[row]) : ack.Outcome(ack.Cells[row]) == false)];

    /// <summary>Whether a column's losses are the rows without a reading.</summary>
    private static bool AgreesWith(LogColumn rssi, LogColumn ack) =>
        LostRows(rssi, ack) is { Length: > 0 } lost && lost.Count(row => Cell.IsAbsent(rssi.Cells[row])) >= 0.9 * lost.Length;

    private LogColumn? Chosen(ColumnChoice? choice, string role)
    {
        if (choice is null || (choice.IsNone && role != "rssi"))
        {
            return null;
        }

        int number = choice.Number;
        var matches = Array.FindAll(layout.Columns, column => column.Name.Length > 0 && column.Name == choice.Name);
        if (matches.Length == 0 && choice.Name is { } name && !int.TryParse(name, CultureInfo.InvariantCulture, out number))
        {
            matches = Array.FindAll(layout.Columns, column => Heading.AreAlike(column.Name, name));
        }

        var column = Single(matches, "are both called that", role) ?? layout.Columns.ElementAtOrDefault(number - 1)
            ?? throw Error($"has no column {(choice.Name is null ? Invariant($"{number}") : UserText.Quote(choice.Name))}. {Listing()} {Settle(role)}");
        return _free.Remove(column) ? column : throw Error($"{column} is chosen for two things. {Settle(role)}");
    }

    private LogColumn FindReadings(LogColumn? column, params Meaning[] meanings)
    {
        const string Doubt = "could each be the RSSI";
        foreach (var meaning in meanings)
        {
            var named = _free.FindAll(candidate => candidate.Meaning == meaning);
            var filled = named.FindAll(candidate => candidate.IsNumeric && (meaning != Meaning.Signal || !candidate.Counts));
            column ??= Single(filled.Count > 0 || meaning == Meaning.Signal ? filled : named, Doubt, "rssi");
        }

        if (column is null)
        {
            var unnamed = _free.FindAll(candidate => candidate is { Meaning: Meaning.Unknown or Meaning.Noise, IsNumeric: true, IsCoordinate: false });
            LogColumn? Between(double least, double most) => Single(
                unnamed.FindAll(candidate => options.ToDbm(candidate.Median) is var dbm && dbm > least && dbm <= most && (candidate.Median < 0 || !candidate.Counts)), Doubt, "rssi");
            column = Between(LogRows.WeakestDbm, -35) ?? Between(-35, -15) ?? Between(15, 255) ?? throw Error($"no column holds RSSI in dBm. {Listing()} {Settle("rssi")}");
        }

        double median = options.ToDbm(column.Median);
        if (median > 0)
        {
            throw Error(options.NegateRssi && column.Median < 0
                ? $"the RSSI in {column} is negative already. Remove --negate-rssi, or negate_rssi in the profile."
                : Invariant($"the RSSI in {column} is positive (about {median:G6}), and dBm would be negative. If only the minus sign is missing, use --negate-rssi ")
                    + "(negate_rssi = true in the profile). If it is a register's value, give the dB to add with --rssi-offset (rssi_offset_db).");
        }

        _free.Remove(column);
        return column;
    }

    private LogColumn? FindAck(LogColumn rssi)
    {
        const string Doubt = "could each tell whether a packet arrived";
        LogColumn? Among(List<LogColumn> columns) =>
            columns.Count > 1 && columns.TrueForAll(column => LostRows(rssi, column).SequenceEqual(LostRows(rssi, columns[0]))) ? columns[0] : Single(columns, Doubt, "ack");

        // A numeric "status" may use 0 for success, and "lost" may be a running total.
        var outcomes = _free.FindAll(column => column.Meaning is Meaning.Ack or Meaning.Status or Meaning.Loss or Meaning.Unknown && column.HoldsOutcomes);
        var found = Among(outcomes.FindAll(column => column.Meaning == Meaning.Ack))
            ?? Among(outcomes.FindAll(column => AgreesWith(rssi, column)))
            ?? Among(outcomes.FindAll(column => (column.Meaning != Meaning.Unknown || column.Name.Length == 0) && !column.Cells.Any(cell => cell is "0" or "1") && !column.IsNumeric));
        if (found is not null)
        {
            return found;
        }

        var doubtful = outcomes.FindAll(column => (column.Meaning != Meaning.Unknown || column.Name.Length == 0) && column.IsNumeric && LostRows(rssi, column).Length > 0);
        if (doubtful is [{ Name: "" } only])
        {
            return Guess(only, "the outcome, with 0 for a loss", "ack");
        }

        warnings.AddRange(doubtful.Select(column => $"{path}: {column} is not read as each packet's outcome, because its losses have an RSSI. {Settle("ack")}"));
        return null;
    }

    private LogColumn? FindSequence(bool isNeeded)
    {
        var named = _free.FindAll(column => column.Meaning == Meaning.Sequence);
        var counters = named.FindAll(column => column.MayCount);
        if (counters.Count == 0 && isNeeded && named.Find(column => column.Steps.Length > 0) is { } misnamed)
        {
            throw NotACounter(misnamed);
        }

        if (counters.Count == 0)
        {
            counters = _free.FindAll(column => column.Meaning is Meaning.Number or Meaning.Unknown or Meaning.Ack or Meaning.Status && column.Counts);
        }

        // Beside an outcome, a counter only shows up garbled rows; one that often turns back is counting a packet's retries.
        counters.RemoveAll(column => !isNeeded && column.TurnsBack(0.1));

        // Beside a counter with gaps, one without is the receiver's own count of rows.
        var numbered = counters.FindAll(column => column.Meaning == Meaning.Number);
        var withGaps = (numbered.Count > 0 ? numbered : counters).FindAll(column => column.Gaps > 0);
        return !isNeeded || withGaps.TrueForAll(column => column.Gaps == withGaps[0].Gaps)
            ? withGaps.Concat(numbered).Concat(counters).FirstOrDefault()
            : Single(withGaps, "could each be the packet counter", "sequence");
    }

    private LogColumn? FindPower(LogColumn rssi, LogColumn? ack)
    {
        var named = _free.FindAll(column => column.Meaning == Meaning.Power);
        if (Single(named.FindAll(column => column.Cells.Any(cell => !double.IsNaN(Cell.Number(cell)))), "could each be the transmit power", "power") is { } found)
        {
            return found;
        }

        // The sender knows its power even when the packet is lost; nobody knows the SNR.
        int[] lost = LostRows(rssi, ack);
        var levels = UnnamedLevels();
        if (levels.FindAll(column => lost.Any(row => !Cell.IsAbsent(column.Cells[row]))) is [var only])
        {
            return Guess(only, "the transmit power", "power");
        }

        warnings.AddRange(named.Concat(levels.Where(column => lost.Length == 0 || lost.Any(row => !Cell.IsAbsent(column.Cells[row]))))
            .Select(column => $"{path}: {column} is not used. Is it the transmit power in dBm? {Settle("power")}"));
        return null;
    }

    private LogColumn? FindSnr(LogColumn rssi, LogColumn? ack)
    {
        var named = _free.FindAll(column => column.Meaning == Meaning.Snr);
        if (named.Count > 1)
        {
            warnings.Add($"{path}: {Listed(named)} could each be the SNR, so none is used. {Settle("snr")}");
            return null;
        }

        int[] lost = LostRows(rssi, ack);
        return named.Count == 1 ? named[0]
            : lost.Length > 0 && UnnamedLevels().FindAll(column => lost.All(row => Cell.IsAbsent(column.Cells[row]))) is [var only] ? Guess(only, "the SNR", "snr")
            : null;
    }

    private List<LogColumn> UnnamedLevels() =>
        _free.FindAll(column => column is { Name: "", IsNumeric: true, IsCoordinate: false, HoldsOutcomes: false, Median: >= -35 and <= 35 });

    private LogColumn Guess(LogColumn column, string meaning, string role)
    {
        warnings.Add($"{path}: {column} has no name, and is read as {meaning}. {Settle(role)}");
        return column;
    }

    private LogColumn? Take(LogColumn? column)
    {
        _free.RemoveAll(free => free == column);
        return column;
    }

    private LogColumn? Single(IReadOnlyList<LogColumn> columns, string doubt, string role) =>
        columns.Count > 1 ? throw Error($"{Listed(columns)} {doubt}. {Settle(role)}") : columns.Count == 1 ? columns[0] : null;

    private string Listing() => layout.Columns.Any(column => column.Name.Length > 0)
        ? $"Its columns are {string.Join(", ", layout.Columns.Take(20).Select(column => UserText.Quote(column.Name, 30)))}."
        : $"It has no header, and {layout.Columns.Length} column{(layout.Columns.Length == 1 ? "" : "s")} numbered from 1.";

    private InputException NotACounter(LogColumn column) =>
        Error($"{column} does not rise like one sender's packet counter. Keep one sender's rows, in order. {Settle("sequence")}");

    private InputException Error(string problem) => new(path, problem);
}
