using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>A field, or a piece of the message in one, with a sample of its cells from which its role is judged.</summary>
internal sealed class LogColumn
{
    private readonly Field _field;
    private readonly bool _isNumbered;

    public LogColumn(int index, Field field, bool isNumbered, string[] cells, int? piece = null)
    {
        (Index, _field, _isNumbered, Cells, Piece) = (index, field, isNumbered, cells, piece);
        Numbers = Array.ConvertAll(cells, cell => Cell.Number(cell));
        Readings = [.. Numbers.Where((number, row) => double.IsFinite(number) && !Cell.IsAbsent(cells[row])).Order()];
        IsNumeric = Readings.Length > 0 && 2 * Readings.Length > cells.Count(cell => !Cell.IsAbsent(cell));
        Filled = cells.Count(cell => cell.Length > 0);
    }

    public int Index { get; }

    /// <summary>Null for the whole field; otherwise as in <see cref="Cell.Piece"/>.</summary>
    public int? Piece { get; }

    /// <summary>Empty if the log gives none.</summary>
    public string Name => _field.Name;

    public Meaning Meaning => Piece is null || _field.Meaning == Meaning.Sequence ? _field.Meaning : Meaning.Unknown;

    public int Rank => _field.Rank;

    public string[] Cells { get; }

    /// <summary>The cells that are not empty.</summary>
    public int Filled { get; }

    /// <summary>Each cell as a number, or NaN.</summary>
    public double[] Numbers { get; }

    /// <summary>The numbers, rising, without those that stand for no reading.</summary>
    public double[] Readings { get; }

    public double Median => Readings.Length == 0 ? double.NaN : Readings[Readings.Length / 2];

    /// <summary>Whether most cells hold a number or stand for none.</summary>
    public bool IsNumeric { get; }

    /// <summary>Whether it looks like a latitude or a longitude: many decimals, and hardly any change.</summary>
    public bool IsCoordinate =>
        Readings.Length > 0
        && Readings[Readings.Length * 9 / 10] - Readings[Readings.Length / 10] < 1
        && Math.Abs(Median - Math.Round(Median, 2)) > 1e-9;

    public bool HoldsOutcomes => Mostly(cell => Cell.Outcome(cell) is not null);

    /// <summary>How the user would name it.</summary>
    public ColumnChoice Choice => Name.Length > 0 || Piece is not null
        ? new ColumnChoice((Name.Length > 0 ? Name : $"{Index + 1}") + (Piece is null ? "" : $"#{Piece}"), 0)
        : new ColumnChoice(null, Index + 1);

    /// <summary>Whether four in five of the cells that are not empty pass a test.</summary>
    public bool Mostly(Func<string, bool> test) => Filled > 0 && Cells.Count(cell => cell.Length > 0 && test(cell)) >= 0.8 * Filled;

    public bool NameHas(string words) => new Heading(Name).Has(words);

    public LogColumn PieceOf(int piece) =>
        new(Index, _field, _isNumbered, Array.ConvertAll(Cells, cell => Cell.Piece(cell, piece).ToString()), piece);

    public ReadOnlySpan<char> In(Record record) => Piece is { } piece ? Cell.Piece(record[Index], piece) : record[Index];

    /// <summary>Whether a cell of this column says that the packet arrived; null if it says neither.</summary>
    public bool? Outcome(ReadOnlySpan<char> cell) => Cell.Outcome(cell, yesIsLoss: Meaning == Meaning.Loss);

    public override string ToString()
    {
        string whole = Index == Record.Stamp ? "the lines' time stamp"
            : Name.Length > 0 ? UserText.Quote(Name) + (_isNumbered ? $" (column {Index + 1})" : "")
            : _isNumbered ? $"column {Index + 1}"
            : "the name before each record";
        return Piece is null ? whole : Piece == 0 ? $"the first word in {whole}" : $"number {Piece} in {whole}";
    }
}
