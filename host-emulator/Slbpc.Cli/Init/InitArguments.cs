using System.CommandLine;
using System.Globalization;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static Slbpc.Cli.Init.Keys;

namespace Slbpc.Cli.Init;

/// <summary>The options of `init` that each set one key of the profile.</summary>
internal sealed class InitArguments
{
    private const int LongestRange = 16;

    private readonly Dictionary<string, Option> _byKey = new()
    {
        [LogKeys.Log] = Of<string>("--log", "FILE", "A packet log: CSV, a serial monitor's text, JSON or a spreadsheet."),
        [Noise] = Of<string>("--noise", "FILE", "A noise trace: one reading in dBm on each line."),
        [Chip] = Of<string>("--radio", "CHIP", "sx1262 (the default), sx1276, rfm95, rfm69, rfm69hw or nrf24."),
        [Keys.Region] = Of<string>("--region", "REGION", "eu868 or us915: keep only what is legal there."),
        [SpreadingFactor] = Many("--spreading-factor", "SF", "One, or a list such as 7,9 or 7-12. Default: the log's, or else 7-12."),
        [Bandwidth] = Many("--bandwidth", "KHZ", "One or a list, of 62.5, 125, 250 and 500. Default: the log's, or 125."),
        [BitRate] = Many("--bit-rate", "BPS", "One or a list, for a radio that is not LoRa."),
        [LoRaWan] = Flag("--lorawan", "Use the region's LoRaWAN data rates and powers."),
        [Hopping] = Flag("--hopping", "The stack changes channel from frame to frame, so narrow channels are legal in us915."),
        [MaxDbm] = Of<double?>("--max-dbm", "DBM", "The highest power to use. Default: the log's highest, the region's limit, or 20."),
        [Sensitivity] = Of<double?>("--sensitivity", "DBM", "The RSSI at which half the frames arrive. Default: from the log."),
        [Keys.Feedback] = Of<string>("--feedback", "KIND", "ack (with the frame's RSSI), ack-signal (with only its own) or bare-ack."),
        [Board] = Of<string>("--board", "BOARD", $"For days of battery: {string.Join(", ", BoardPreset.Names)}."),
        [BatteryMah] = Of<string>("--battery", "CELL|MAH", $"The usable mAh, or one of {string.Join(", ", CellPreset.Names)}."),
        [Interval] = Of<double?>("--interval", "SECONDS", "From one packet to the next. Default: from the log's time stamps, or 60."),
        [Deadline] = Of<double?>("--deadline", "SLOTS", "The slots a packet may take. Default: 4, or 8 for a noise trace."),
        [Delivery] = Of<double?>("--delivery", "SHARE", "The share of packets that must arrive. Default: 0.99."),
        [PathLoss] = Of<double?>("--path-loss", "DB", "For a noise trace: the power sent minus the RSSI it arrives with."),
        [LogKeys.TxDbm] = Of<double?>("--tx-dbm", "DBM", "The power that a log without a power column was recorded at."),
        [LogKeys.PowerOffset] = Of<double?>("--power-offset", "DB", "Added to the log's powers, where they are relative."),
        [LogKeys.Sender] = Many("--sender", "NAME", "The sender to read from a log of several, a list of them, or all."),
        [LogKeys.Gateway] = Of<string>("--gateway", "NAME", "The only gateway to count. Default: the best reception of each frame."),
        [LogKeys.Sheet] = Of<string>("--sheet", "NAME", "The sheet of a workbook."),
        [LogKeys.NegateRssi] = Flag("--negate-rssi", "The file writes 97 for -97 dBm."),
        [LogKeys.RssiOffset] = Of<double?>("--rssi-offset", "DB", "Added to each reading, where the file holds a register's value."),
    };

    public InitArguments()
    {
        foreach (ColumnRole role in Enum.GetValues<ColumnRole>())
        {
            string other = role == ColumnRole.Rssi ? "" : ", or none";
            string description = $"{Describe(role)}: a heading or a number from 1{other}.";
            _byKey[LogKeys.Column(role)] = Of<string>($"--{role.ToString().ToLowerInvariant()}-column", "COLUMN", description);
        }
    }

    public void AddTo(Command command)
    {
        foreach (Option option in _byKey.Values)
        {
            command.Add(option);
        }
    }

    /// <summary>The values that were given, by the key that each sets.</summary>
    public Dictionary<string, object> Read(ParseResult arguments)
    {
        var given = new Dictionary<string, object>();
        foreach ((string key, Option option) in _byKey)
        {
            if (arguments.GetResult(option) is { Implicit: false } result && result.GetValueOrDefault<object?>() is { } value)
            {
                object typed = ValueOf(key, option, value);
                given[key == BatteryMah && typed is string ? Cell : key] = typed;
            }
        }

        return given;
    }

    /// <summary>The option that sets a key, or the key itself if none does.</summary>
    public string OptionFor(string key) => _byKey.GetValueOrDefault(key == Cell ? BatteryMah : key)?.Name ?? key;

    /// <summary>A complaint about a profile's key, in terms of the option that set it.</summary>
    public string Reword(string problem) => _byKey.Keys.Append(Cell)
        .Aggregate(problem, (text, key) => text.Replace(key + " ", OptionFor(key) + " ").Replace(key + "[", OptionFor(key) + "["));

    private static object ValueOf(string key, Option option, object value) => value switch
    {
        string column when key.StartsWith(LogKeys.Columns, StringComparison.Ordinal) =>
            int.TryParse(column, CultureInfo.InvariantCulture, out int number)
                ? new ColumnChoice(null, number)
                : new ColumnChoice(column, 0),
        string battery when key == BatteryMah => Number(battery) ?? (object)battery,
        string[] names when key == LogKeys.Sender => Items(names),
        string[] lists => Items(lists).SelectMany(item => Numbers(item, option)).ToArray(),
        double number when !double.IsFinite(number) => throw new InputException(null, $"{option.Name} must be a finite number."),
        _ => value,
    };

    private static string[] Items(string[] lists) =>
        [.. lists.SelectMany(list => list.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries))];

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A number, or the whole numbers of a range such as 7-12.</summary>
    private static IEnumerable<double> Numbers(string item, Option option)
    {
        if (Number(item) is { } number)
        {
            return [number];
        }

        return Array.ConvertAll(item.Split('-'), Number) is [{ } first, { } last] && last - first is >= 0 and < LongestRange
            ? Enumerable.Range(0, (int)(last - first) + 1).Select(step => first + step)
            : throw new InputException(null, $"{option.Name} has {UserText.Quote(item)}. Give a number, or a list such as 7,9,12 or 7-12.");
    }

    private static Option<T> Of<T>(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    private static Option<string[]> Many(string name, string helpName, string description) => new(name)
    {
        HelpName = helpName,
        Description = description,
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };
}
