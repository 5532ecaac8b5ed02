using System.CommandLine;
using System.Globalization;
using Slbpc.Tables;
using Slbpc.Tables.Logs;

namespace Slbpc.Cli.Init;

/// <summary>The options of `init` that each set one key of the profile.</summary>
internal sealed class InitArguments
{
    private readonly Dictionary<string, Option> _byKey = new()
    {
        ["channel.log"] = Of<string>("--log", "FILE", "A packet log: a row for each attempt, or receptions with a counter."),
        ["channel.noise"] = Of<string>("--noise", "FILE", "A noise trace: one reading in dBm on each line."),
        ["radio.chip"] = Of<string>("--radio", "CHIP", "sx1262 (the default), sx1276 or rfm95."),
        ["radio.spreading_factor"] = Of<double?>("--spreading-factor", "SF", "7 (the default) to 12."),
        ["radio.max_dbm"] = Of<double?>("--max-dbm", "DBM", "The highest power to use. Default: the log's highest, or 20."),
        ["radio.sensitivity_dbm"] = Of<double?>("--sensitivity", "DBM", "The RSSI at which half the frames arrive. Default: from the modulation and the log."),
        ["channel.tx_dbm"] = Of<double?>("--tx-dbm", "DBM", "The power that a log without a power column was recorded at."),
        ["channel.power_offset_db"] = Of<double?>("--power-offset", "DB", "Added to the log's powers, where they are relative."),
        ["channel.path_loss_db"] = Of<double?>("--path-loss", "DB", "For a noise trace: the power sent minus the RSSI it arrives with."),
        ["queue.deadline"] = Of<double?>("--deadline", "SLOTS", "The slots a packet may take. Default: 4, or 8 for a noise trace."),
        ["goal.delivery"] = Of<double?>("--delivery", "SHARE", "The share of packets that must arrive. Default: 0.99."),
        ["channel.columns.rssi"] = Of<string>("--rssi-column", "COLUMN", "The RSSI of the frames sent: a heading, or a number from 1."),
        ["channel.columns.sequence"] = Of<string>("--sequence-column", "COLUMN", "The packet counter, or none."),
        ["channel.columns.ack"] = Of<string>("--ack-column", "COLUMN", "Whether the packet arrived, or none."),
        ["channel.columns.power"] = Of<string>("--power-column", "COLUMN", "The transmit power, or none."),
        ["channel.columns.snr"] = Of<string>("--snr-column", "COLUMN", "The SNR, or none."),
        ["channel.negate_rssi"] = new Option<bool>("--negate-rssi") { Description = "The file writes 97 for -97 dBm." },
        ["channel.rssi_offset_db"] = Of<double?>("--rssi-offset", "DB", "Added to each reading, where the file holds a register's value."),
    };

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
                given[key] = value switch
                {
                    string column when key.StartsWith("channel.columns.", StringComparison.Ordinal) =>
                        int.TryParse(column, CultureInfo.InvariantCulture, out int number) ? new ColumnChoice(null, number) : new ColumnChoice(column, 0),
                    double number when !double.IsFinite(number) => throw new InputException(null, $"{option.Name} must be a finite number."),
                    _ => value,
                };
            }
        }

        return given;
    }

    public string OptionFor(string key) => _byKey[key].Name;

    /// <summary>A complaint about a profile's key, in terms of the option that set it.</summary>
    public string Reword(string problem) => _byKey.Aggregate(problem, (text, pair) => text.Replace(pair.Key + " ", pair.Value.Name + " "));

    private static Option<T> Of<T>(string name, string helpName, string description) => new(name) { HelpName = helpName, Description = description };
}
