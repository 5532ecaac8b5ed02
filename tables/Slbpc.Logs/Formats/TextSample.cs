using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>The first lines of a text file, from which its format is judged.</summary>
/// <param name="Lines">Without blank lines, comments and time stamps.</param>
/// <param name="Numbers">Where each of them is in the file.</param>
/// <param name="Comments">The first comments, among which may be a header.</param>
internal sealed record TextSample(string[] Lines, int[] Numbers, string[] Comments)
{
    private const int MostLines = 2000;
    private const int MostCharacters = 1 << 20;
    private const int MostComments = 100;

    public static TextSample Of(Stream stream, string path)
    {
        using var source = new LogLines(stream, path);
        List<string> lines = [], comments = [];
        List<int> numbers = [];
        int characters = 0;
        while (lines.Count < MostLines && characters < MostCharacters && source.TryRead(out var line, out _, out var kind))
        {
            if (kind == LineKind.Text)
            {
                lines.Add(line.ToString());
                numbers.Add(source.Number);
                characters += line.Length;
            }
            else if (kind == LineKind.Comment && comments.Count < MostComments)
            {
                comments.Add(line.ToString());
            }
        }

        return lines.Count > 0 ? new TextSample([.. lines], [.. numbers], [.. comments]) : throw new InputException(
            path, "is empty, or holds no readable text. A log has a line for each packet; a noise trace, for each reading.");
    }
}
