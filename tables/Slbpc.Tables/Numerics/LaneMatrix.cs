using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slbpc.Tables.Numerics;

/// <summary>
/// A matrix whose product with a vector gives each row a SIMD lane. Every row is summed in column order without fused
/// multiplies, so unlike a library's dot product the result has the same bits at any vector width, and so have the tables.
/// </summary>
internal sealed class LaneMatrix
{
    private readonly Vector<double>[] _blocks;
    private readonly int _columns;

    public LaneMatrix(int rows, int columns, Func<int, int, double> element)
    {
        int lanes = Vector<double>.Count;
        _columns = columns;
        _blocks = new Vector<double>[Padded(rows) / lanes * columns];
        Span<double> cells = MemoryMarshal.Cast<Vector<double>, double>(_blocks.AsSpan());
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                cells[(((row / lanes * columns) + column) * lanes) + (row % lanes)] = element(row, column);
            }
        }
    }

    /// <summary>The length of an array that holds a product with this many rows.</summary>
    public static int Padded(int rows) => (rows + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public static Span<Vector<double>> Lanes(double[] padded) => MemoryMarshal.Cast<double, Vector<double>>(padded.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] vector, double[] paddedProduct)
    {
        ReadOnlySpan<double> factors = vector.AsSpan(0, _columns);
        Span<Vector<double>> product = Lanes(paddedProduct);
        for (int block = 0, start = 0; start < _blocks.Length; block++, start += _columns)
        {
            ReadOnlySpan<Vector<double>> cells = _blocks.AsSpan(start, factors.Length);
            Vector<double> sum = Vector<double>.Zero;
            for (int column = 0; column < cells.Length; column++)
            {
                sum += cells[column] * factors[column];
            }

            product[block] = sum;
        }
    }
}
