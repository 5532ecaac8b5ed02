namespace Slbpc.Tables.Logs;

/// <summary>Finds the cells of a line. Each line stands alone, so a stray quote in a garbled row cannot swallow the rows after it.</summary>
internal abstract class RowSplitter
{
    /// <summary>Whether a short row may be one with empty cells, rather than one that was cut off.</summary>
    public abstract bool DropsEmptyCells { get; }

    /// <summary>Fills in as many cells as fit, without their quotes and padding, and returns their number.</summary>
    public abstract int Split(ReadOnlySpan<char> line, Span<Range> cells);

    public string[] Split(string line)
    {
        Span<Range> cells = stackalloc Range[Math.Min(line.Length + LabelledSplitter.MostLabels, Limits.LogColumns)];
        string[] texts = new string[Split(line, cells)];
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = line[cells[column]];
        }

        return texts;
    }
}
