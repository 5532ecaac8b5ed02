using System.Text;
using Slbpc.Tables;

namespace Slbpc.Fuzz;

/// <summary>Sound inputs of each kind, for the fuzzers to spoil.</summary>
internal static class Samples
{
    private const string Queue = "[queue]\nbacklog = 6\ndeadline = 3\n";
    private const string Cost = "[cost]\npower = 1\nbacklog = 1\ndrop = 5\n";
    private const string Goal = "[goal]\ndelivery = 0.8\n";
    private const string Node = "[node]\nactive_ma = 12\nsleep_ua = 20\nwake_ms = 30\ninterval_s = 60\nbattery_mah = 2000\n";
    private const string Chain = "[radio]\npowers = [0.5, 2, 8]\n[channel]\ninterference = [1, 3]\ntransition = [[0.9, 0.1], [0.2, 0.8]]\n";
    private const string Chip = "[radio]\nchip = \"sx1262\"\nmin_dbm = 8\nmax_dbm = 14\n[channel]\n";

    public const string LogProfile = Chip + "log = \"log\"\ntx_dbm = 14\n" + Queue + Goal;
    public const string NoiseProfile = Chip + "noise = \"noise\"\npath_loss_db = 105\n" + Queue + Goal;

    private static readonly byte[] Log = Lines("seq,rssi", slot => slot % 11 == 4 ? "" : $"{slot},-{108 + (slot * slot % 13)}");
    private static readonly byte[] Noise = Lines("", slot => $"-{(slot % 9 < 2 ? 80 : 96) + (slot % 4)}");

    public static string[] Profiles { get; } =
    [
        Chain + "success = { form = \"exponential\", scale = 2 }\n" + Queue + Cost,
        Chain + "success = { form = \"ratio\" }\nfeedback = \"ack\"\n" + Queue + Cost,
        Chain + "success = { form = \"ratio\" }\n" + Queue + Goal,
        Chain + "success = { form = \"sigmoid\", beta0 = 2, beta1 = 0, beta2 = 8 }\nsteps_per_slot = 2\n"
            + Queue + "arrival = 0.1\n" + Cost,
        "[radio]\npowers = [0, 1]\n[channel]\ntransition = [[0, 1], [1, 0]]\n"
            + "success = { form = \"table\", values = [[0, 1], [0.2, 0.6]] }\n"
            + "[queue]\nbacklog = 4\ndeadline = [4, 3, 2]\n[cost]\npower = [0, 2]\nbacklog = [1, 4, 9, 16]\ndrop = 5\n",
        LogProfile,
        NoiseProfile,
        "[radio]\nchip = \"sx1262\"\nregion = \"eu868\"\nmin_dbm = 8\nspreading_factor = [7, 10]\n[channel]\n" + Node + Queue + Goal,
        "[radio]\nchip = \"rfm69\"\nmin_dbm = 8\nbit_rate = [4800, 55555]\n[channel]\nfeedback = \"bare-ack\"\n" + Queue + Goal,
        "[radio]\nchip = \"sx1276\"\nspreading_factor = [9, 7]\n[channel]\nlog = \"log\"\ntx_dbm = 14\n" + Node + Queue + Goal,
        "[radio]\ndbm = [0, 7, 14]\ntx_ma = [10, 20, 40]\nrx_ma = 5\n[channel]\nnoise = \"noise\"\npath_loss_db = 105\nfeedback = \"ack\"\n"
            + Queue + Cost,
    ];

    /// <summary>
    /// Reads a profile with the sample log or noise trace, or with <paramref name="log"/> in their place. No file is opened.
    /// </summary>
    public static Profile Read(string profile, byte[] log = null) =>
        Profile.Parse(profile, "fuzz.toml", name => new MemoryStream(log ?? (name == "noise" ? Noise : Log)));

    private static byte[] Lines(string header, Func<int, string> row) =>
        Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, 80).Select(row).Prepend(header)));
}
