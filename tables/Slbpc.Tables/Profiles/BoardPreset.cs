namespace Slbpc.Tables.Profiles;

/// <summary>What a board draws with its radio asleep. docs/profiles.md gives the sources.</summary>
/// <param name="Measured">Which figures someone has published; the rest are estimates.</param>
internal sealed record BoardPreset(string Name, double ActiveMa, SleepMode Deep, SleepMode? Light, string? Measured)
{
    /// <summary>An estimate of reading a sensor and making a frame in compiled code.</summary>
    private const double CompiledWorkMs = 5;

    /// <summary>An estimate of the same in nanoFramework's interpreter.</summary>
    private const double InterpretedWorkMs = 30;

    /// <summary>An estimate of nanoFramework's start after a deep sleep, with that work.</summary>
    private const double RebootMs = 1000 + InterpretedWorkMs;

    private const string Sleep = "its sleep current";

    private static readonly BoardPreset[] All =
    [
        new("heltec-v3", 45, new(24, RebootMs), new(7700, InterpretedWorkMs), "its deep sleep current"),
        new("lilygo-t3", 50, new(160, RebootMs), new(1000, InterpretedWorkMs), null),
        new("lora32-v1", 50, new(12_000, RebootMs), new(12_800, InterpretedWorkMs), "its deep sleep current"),
        new("esp32", 50, new(10, RebootMs), new(800, InterpretedWorkMs), "its light sleep current"),
        new("esp32-s3", 32, new(7, RebootMs), new(2000, InterpretedWorkMs), "its currents"),
        new("moteino", 7, new(7, CompiledWorkMs), null, Sleep),
        new("feather-m0", 12, new(300, CompiledWorkMs), null, null),
        new("stm32wl", 3.5, new(30, CompiledWorkMs), null, null),
        new("rak4631", 3.3, new(120, CompiledWorkMs), null, Sleep),
    ];

    public static string[] Names => Array.ConvertAll(All, board => board.Name);

    public string Estimates => $"The preset figures of {Name} are estimates{(Measured is null ? "" : $", except {Measured}")}.";

    /// <summary>The preset for one of <see cref="Names"/>.</summary>
    public static BoardPreset Named(string name) => All.First(board => board.Name == name);
}
