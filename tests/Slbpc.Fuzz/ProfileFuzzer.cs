using System.Text;
using System.Text.RegularExpressions;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Fuzz;

/// <summary>
/// Changes the numbers, keys and bytes of sound profiles. Small ones that are accepted also go through the builder and the emulator.
/// </summary>
internal sealed partial class ProfileFuzzer : InputFuzzer
{
    private static readonly string[] Numbers =
    [
        "0", "0", "1", "1", "2", "3", "7", "12", "-1", "-0.0", "0.5", "0.001", "0.999", "0.9999999999999999", "1e-6", "1e-12", "1e-300",
        "5e-324", "1e6", "1e12", "1e308", "60", "64", "100", "126", "127", "-100", "-200", "220", "65535", "65536",
        "9223372036854775807", "0x10", "nan", "inf", "-inf",
    ];

    private static readonly string[] Values =
    [
        "true", "false", "\"\"", "\"ack\"", "\"sensed\"", "\"table\"", "\"rfm95\"", "\"measured-tuned\"", "\"none\"", "\"\\u001B[2J\"",
        "\"bare-ack\"", "\"ack-signal\"", "\"us915\"", "\"nrf24\"", "\"moteino\"", "\"cr2032\"", "\"node\"", "\"all\"", "[\"a\", 1]",
        "[]", "[1]", "[1, 0]", "[3, 1, 2]", "[5, 12]", "[62.5, 500]", "[[1]]", "[[1, 0], [0, 1]]", "[[1, 0], [1, 0]]",
        "[[1, 1e-300], [1e-300, 1]]", "[[0, 0], [0, 0]]", "[[1, 1], [1, 1]]", "[1, [2]]", "{}", "{ form = \"ratio\" }", "[{}]",
        "1979-05-27",
    ];

    private static readonly string[] Words =
    [
        "[", "]", "[[", "{", "}", "\"", "'", "\"\"\"", "=", ",", ".", "#", "\\", "\\u", "\\U00110000", "\n", "\r", "\0", "\uFEFF",
        "_", "e", "T25:61:", .. Numbers,
    ];

    protected override Outcome Try(Random random)
    {
        string text = random.Pick(Samples.Profiles);
        for (int changes = random.Pick(0, 1, 1, 1, 2, 2, 3); changes > 0; changes--)
        {
            text = random.OneIn(2) ? ChangeNumber(text, random) : SetKey(text, random);
        }

        Input = Encoding.UTF8.GetBytes(text);
        if (random.OneIn(4) || Samples.Profiles.Contains(text))
        {
            Input = random.Mutate(Input, Words);
        }

        Profile profile = Samples.Read(Encoding.UTF8.GetString(Input));
        ExpectReadable(profile.Warnings);
        bool isSmall = profile.Queue is { Backlog: <= 130, Deadline: <= 8 };
        int oneIn = profile.Channel switch { MarkovChannel => 1, AnyLinkChannel => 40, _ => 4 };
        return isSmall && random.OneIn(oneIn) ? BuildAndEmulate(profile) : Outcome.Accepted;
    }

    [GeneratedRegex(@"(?<=[\[ ])-?[0-9.]+")]
    private static partial Regex Number();

    private static string ChangeNumber(string text, Random random)
    {
        Match number = random.Pick(Number().Matches(text).ToArray());
        return text[..number.Index] + random.Pick(Numbers) + text[(number.Index + number.Length)..];
    }

    /// <summary>Sets a known key to any value, or removes it.</summary>
    private static string SetKey(string text, Random random)
    {
        string[] key = random.Pick([.. ProfileKeys.All.Where(known => known.Contains('.'))]).Split('.', 2);
        List<string> lines = [.. text.Split('\n')];
        int section = lines.IndexOf($"[{key[0]}]");
        if (section >= 0 && lines.FindIndex(section, line => line.StartsWith(key[1] + " =", StringComparison.Ordinal)) is >= 0 and int old)
        {
            lines.RemoveAt(old);
        }

        if (section >= 0 && !random.OneIn(10))
        {
            lines.Insert(section + 1, $"{key[1]} = {random.Pick(random.OneIn(3) ? Values : Numbers)}");
        }

        return string.Join('\n', lines);
    }
}
