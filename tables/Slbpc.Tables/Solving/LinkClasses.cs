namespace Slbpc.Tables.Solving;

/// <summary>The kinds of link that a policy tells apart, by how unsteady they are.</summary>
/// <param name="SpreadsDb">The spread that each class is solved for, rising.</param>
internal sealed record LinkClasses(double[] SpreadsDb)
{
    public int Count => SpreadsDb.Length;

    public double[] SpreadEdgesDb => [.. SpreadsDb.Zip(SpreadsDb.Skip(1), (low, high) => Math.Sqrt(low * high))];

    /// <summary>From the finest to a single class, for a table that must be small. Without readings the spread is never learned.</summary>
    public static LinkClasses[] Choices(double usualSpreadDb, bool hasReadings) =>
        hasReadings ? [new([1, 2.2, 4, 6.5]), new([2, 5]), new([usualSpreadDb])] : [new([usualSpreadDb])];
}
