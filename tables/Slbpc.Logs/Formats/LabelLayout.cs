using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>Where a label's line is, from the line that has the RSSI.</summary>
internal enum Place
{
    SameLine,
    Before,
    After,
}

/// <summary>A label that most records have. One that a line uses twice is there twice.</summary>
internal sealed record Label(Field Field, bool IsText, Place Place);

/// <summary>Finds the labels of a log that names its values, on one line or on several, from its first lines.</summary>
internal static class LabelLayout
{
    private const int MostLabels = 64;

    /// <summary>The labels, and the share of the lines that have a labelled RSSI.</summary>
    public static (Label[] Labels, double ShareWithReading) Of(TextSample sample)
    {
        if (!Array.Exists(sample.Lines, NamesRssi))
        {
            return ([], 0);
        }

        var scanner = new LabelScanner();
        Key[][] lines = Array.ConvertAll(sample.Lines, line => KeysOf(line, scanner));
        var readings = lines.SelectMany(keys => keys.Distinct()).Where(key => key.IsNumber && NamesRssi(key.Name)).CountBy(key => key);
        if (readings.OrderByDescending(reading => reading.Value).Select(reading => reading.Key).FirstOrDefault() is not { } anchor)
        {
            return ([], 0);
        }

        int[] anchors = [.. Enumerable.Range(0, lines.Length).Where(at => lines[at].Contains(anchor))];
        Label[] sameLine =
        [
            .. anchors.SelectMany(at => lines[at].GroupBy(key => (key.Name, key.IsText)).SelectMany(repeats => repeats.Index()))
                .CountBy(use => (use.Index, use.Item.Name, use.Item.IsText))
                .Where(use => 2 * use.Value > anchors.Length)
                .Select(use => new Label(Field.Named(use.Key.Name), use.Key.IsText, Place.SameLine))
                .OrderBy(label => label.IsText),
        ];
        var others = OnOtherLines(lines, sample.Numbers, anchors).Where(label => !sameLine.Any(same => same.Field == label.Field));
        Label[] labels = [.. sameLine.Concat(others).Take(MostLabels)];
        return (labels, Array.Exists(labels, label => label.Field.Name == anchor.Name) ? anchors.Length / (double)lines.Length : 0);
    }

    private static bool NamesRssi(string text) => text.Contains("rssi", StringComparison.OrdinalIgnoreCase);

    private static Key[] KeysOf(string line, LabelScanner scanner) =>
        [.. scanner.Scan(line, out _).Select(value => new Key(line[value.Label], value.IsText, Cell.IsNumber(line.AsSpan(value.Value))))];

    /// <summary>The labels that come between most readings. Each belongs to the reading before it or to the one after it.</summary>
    private static IEnumerable<Label> OnOtherLines(Key[][] lines, int[] numbers, int[] anchors)
    {
        // A blank line, or one with no value such as "Received packet!", usually stands between two records.
        bool Divides(int from, int to) => numbers[to] - numbers[from] > to - from
            || lines.AsSpan((from + 1)..to).ToArray().Any(keys => !keys.Any(key => key.Name.Length > 0));

        var votes = new Dictionary<(string Name, bool IsText), (int Gaps, int ForNext)>();
        foreach (var (previous, next) in anchors.Zip(anchors.Skip(1)))
        {
            var seen = new HashSet<(string, bool)>();
            for (int at = previous + 1; at < next; at++)
            {
                int vote = (Divides(previous, at) ? 1 : 0) - (Divides(at, next) ? 1 : 0);
                foreach (var key in lines[at].Where(key => key.Name.Length > 0).Select(key => (key.Name, key.IsText)).Where(seen.Add))
                {
                    var (gaps, forNext) = votes.GetValueOrDefault(key);
                    votes[key] = (gaps + 1, forNext + vote);
                }
            }
        }

        foreach (var ((name, isText), (gaps, forNext)) in votes.Where(label => 2 * label.Value.Gaps >= anchors.Length))
        {
            bool opensFile = lines.Take(anchors[0]).Any(keys => keys.Any(key => key.Name == name));
            bool isBefore = 2 * Math.Abs(forNext) > gaps ? forNext > 0 : opensFile;
            yield return new Label(Field.Named(name), isText, isBefore ? Place.Before : Place.After);
        }
    }

    private sealed record Key(string Name, bool IsText, bool IsNumber);
}
