namespace Slbpc.Tables.Solving;

/// <summary>The kinds of link that a policy tells apart: by how unsteady they are, and by how often they lose frames at any power.</summary>
/// <param name="SpreadsDb">The spread that each class is solved for, rising.</param>
/// <param name="Floors">Likewise the share of frames lost at any power.</param>
internal sealed record LinkClasses(double[] SpreadsDb, double[] Floors)
{
    private static readonly double[] Spreads = [1, 2.2, 4, 6.5];
    private static readonly double[] SeveralFloors = [0.04, 0.16, 0.4];
    private static readonly double[] OneFloor = [0.05];

    public int Count => SpreadsDb.Length * Floors.Length;

    public double[] SpreadEdgesDb => Between(SpreadsDb);

    public double[] FloorEdges => Between(Floors);

    /// <summary>In the order of a table's states.</summary>
    public IEnumerable<(double SpreadDb, double Floor)> Each => SpreadsDb.SelectMany(spread => Floors.Select(floor => (spread, floor)));

    /// <summary>From the finest to a single class, for a table that must be small. Without readings the spread is never learned.</summary>
    public static LinkClasses[] Choices(double usualSpreadDb, bool hasReadings) => hasReadings
        ? [new(Spreads, SeveralFloors), new(Spreads, OneFloor), new([2, 5], OneFloor), new([usualSpreadDb], OneFloor)]
        : [new([usualSpreadDb], SeveralFloors), new([usualSpreadDb], OneFloor)];

    private static double[] Between(double[] values) => [.. values.Zip(values.Skip(1), (low, high) => Math.Sqrt(low * high))];
}
