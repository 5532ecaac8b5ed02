using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tests.Emulating;

/// <summary>The radios and links of the emulator's tests.</summary>
internal static class Rigs
{
    public const string SixRates = "max_dbm = 14\nspreading_factor = [7, 8, 9, 10, 11, 12]\nsensitivity_dbm = -124.5";

    /// <summary>-9 to 20 dBm, so level 29 is the highest; sensitivity -128 dBm.</summary>
    public static LevelSet OneRate { get; } = LevelsOf("max_dbm = 20\nsensitivity_dbm = -128");

    /// <summary>-9 to 14 dBm at SF7 to SF12; the noise floor is -117 dBm.</summary>
    public static LevelSet Ladder { get; } = LevelsOf(SixRates);

    public static string AnyLinkText(string radio, string more = "") =>
        $"[radio]\nchip = \"sx1262\"\n{radio}\n[channel]\n[queue]\nbacklog = 8\ndeadline = 4\n[goal]\ndelivery = 0.99\n{more}";

    /// <summary>An input on which forecasts are easy to get wrong, from tests/forecast.</summary>
    public static string Forecast(string name) => Path.Combine(Repository.Root, "tests", "forecast", name);

    private static LevelSet LevelsOf(string radio) => new(((RealChannel)Profile.Parse(AnyLinkText(radio), "rig.toml").Channel).Radio);
}

/// <summary>A link whose every slot the test decides.</summary>
internal sealed record ScriptedLink(RadioSpec Radio, int Length, Func<int, Slot> Script) : ISlotSource
{
    public Slot SlotAt(int index, double draw) => Script(index);
}
