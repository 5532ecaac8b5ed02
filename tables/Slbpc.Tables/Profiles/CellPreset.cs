namespace Slbpc.Tables.Profiles;

/// <summary>A battery. Every figure is an estimate from makers' data sheets.</summary>
/// <param name="UsableMah">What is left to a radio's pulses, which is less than the rating.</param>
/// <param name="SelfDischargePerYear">The share lost on the shelf.</param>
internal sealed record CellPreset(string Name, double UsableMah, double SelfDischargePerYear)
{
    private static readonly CellPreset[] All =
    [
        new("cr2032", 100, 0.01),
        new("2aa-alkaline", 2000, 0.03),
        new("2aa-lithium", 3000, 0.01),
        new("er14505", 1800, 0.01),
        new("18650", 2400, 0.25),
    ];

    public static string[] Names => Array.ConvertAll(All, cell => cell.Name);

    /// <summary>The preset for one of <see cref="Names"/>.</summary>
    public static CellPreset Named(string name) => All.First(cell => cell.Name == name);
}
