namespace Slbpc.Tables.Profiles;

/// <summary>The keys that say how to read a log or a noise trace.</summary>
internal static class LogKeys
{
    public const string Log = "channel.log";
    public const string TxDbm = "channel.tx_dbm";
    public const string PowerOffset = "channel.power_offset_db";
    public const string NegateRssi = "channel.negate_rssi";
    public const string RssiOffset = "channel.rssi_offset_db";
    public const string Sender = "channel.sender";
    public const string Gateway = "channel.gateway";
    public const string Sheet = "channel.sheet";
    public const string Columns = "channel.columns";

    public static readonly string[] All =
        [Log, TxDbm, PowerOffset, NegateRssi, RssiOffset, Sender, Gateway, Sheet, Columns, .. Enum.GetValues<ColumnRole>().Select(Column)];

    public static string Column(ColumnRole role) => $"{Columns}.{role.ToString().ToLowerInvariant()}";

    /// <summary>The columns that are named, given what each key holds.</summary>
    public static Dictionary<ColumnRole, ColumnChoice> ChosenColumns(IEnumerable<ColumnRole> roles, Func<string, ColumnChoice?> read) =>
        roles.Select(role => (role, choice: read(Column(role)))).Where(pair => pair.choice is not null)
            .ToDictionary(pair => pair.role, pair => pair.choice!);
}
