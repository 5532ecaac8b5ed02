using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;
using Slbpc.Tables;

namespace Slbpc.Tests.Support;

/// <summary>A made-up packet log: normal fading in dB with some memory, through a logistic curve and a loss floor.</summary>
internal sealed record SyntheticLink(int Slots, double Autocorrelation = 0.9, double DeviationDb = 6, double GainDb = -128)
{
    public const double SensitivityDbm = -128;

    public double Floor { get; init; }

    /// <summary>Where the receiver really loses half of the frames, whatever the profile says.</summary>
    public double MidDbm { get; init; } = SensitivityDbm;

    public int LowestDbm { get; init; } = 20;

    public int Seed { get; init; } = 1;

    public string Csv()
    {
        var random = new Random(Seed);
        var csv = new StringBuilder("seq,tx_dbm,ack,rssi\n");
        double fade = 0;
        for (int slot = 0; slot < Slots; slot++)
        {
            fade = (Autocorrelation * fade) + Normal.Sample(random, 0, DeviationDb * Math.Sqrt(1 - (Autocorrelation * Autocorrelation)));
            int dbm = random.Next(LowestDbm, 21);
            double rssi = dbm + GainDb + fade;
            bool received = random.NextDouble() < (1 - Floor) / (1 + Math.Exp(MidDbm - rssi));
            csv.Append(CultureInfo.InvariantCulture, $"{slot},{dbm},{(received ? 1 : 0)},{(received ? Math.Round(rssi) : null)}\n");
        }

        return csv.ToString();
    }

    public static string ProfileText(
        string queue = "deadline = 4", string goal = "delivery = 0.99", string channel = "log = \"link.csv\"") => $"""
        [radio]
        chip = "sx1262"
        max_dbm = 20
        sensitivity_dbm = -128
        [channel]
        {channel}
        [queue]
        backlog = 20
        {queue}
        [goal]
        {goal}
        """;

    public static Profile ProfileOf(string file, string profileText) =>
        Profile.Parse(profileText, "link.toml", _ => new MemoryStream(Encoding.UTF8.GetBytes(file)));

    public Profile ToProfile(string queue = "deadline = 4", string goal = "delivery = 0.99") => ProfileOf(Csv(), ProfileText(queue, goal));
}
