using Slbpc.Logs.Json;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Formats;

/// <summary>Tells a text file's format from its content. Its name is not looked at.</summary>
internal static class FormatFinder
{
    public static IRecordSource Open(Stream stream, Notes notes, LogOptions options)
    {
        string path = notes.Path;
        var (document, fault) = JsonFinder.AsDocument(stream, notes);
        if (document is not null)
        {
            return document;
        }

        var sample = TextSample.Of(stream, path);

        // A JSON object has no order. Where columns are chosen by number, each line is read as labelled text, which has one.
        bool choosesByNumber = options.Columns.Values.Any(choice => choice.Name is null);
        if (JsonFinder.AsLines(stream, path, sample.Lines) is { } lines)
        {
            if (!choosesByNumber)
            {
                return lines;
            }
        }
        else if (fault is not null)
        {
            throw fault;
        }

        var table = TableLayout.Of(sample, options);
        var (labels, shareLabelled) = LabelLayout.Of(sample);

        // In a record of several lines, other values may look like readings too.
        bool hasRssiHeading = Array.Exists(table.Names, name => Field.Named(name).Meaning == Meaning.Rssi);
        if ((hasRssiHeading ? 2 : 10) * shareLabelled > table.ShareWithReading)
        {
            return new LabelledSource(stream, path, labels);
        }

        return table.Names.Length > 0 ? new TableSource(stream, path, table) : throw notes.Refusal(
            "has no rows of numbers. A log has a line for each packet, with its RSSI; a noise trace, a reading in dBm on each line.");
    }
}
