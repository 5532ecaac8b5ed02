using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Slbpc.Logs.Sheets;

/// <summary>Reads the sheets of an .xlsx or .xls file.</summary>
internal static class ExcelWorkbook
{
    static ExcelWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static void Read(Stream stream, string path, Func<string, Sheet> addSheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        long cells = 0;
        do
        {
            Sheet sheet = addSheet(reader.Name ?? "");
            if (reader.RowCount > LogLimits.SheetRows)
            {
                throw sheet.TooManyRows();
            }

            // One cell in a far corner makes the library lay out all the empty ones before it.
            cells += (long)reader.RowCount * reader.FieldCount;
            if (cells > LogLimits.UnpackedBytes)
            {
                throw LogLimits.UnpacksTooLarge(path);
            }

            while (reader.Read())
            {
                for (int column = 0; column < Math.Min(reader.FieldCount, LogLimits.Columns); column++)
                {
                    sheet.Add(TextOf(reader.GetValue(column)));
                }

                sheet.EndRow();
            }
        }
        while (reader.NextResult());
    }

    private static string TextOf(object? value) => value switch
    {
        // A time of day is kept as a moment of the calendar's first day.
        DateTime moment => moment.ToString(moment.Year < 1905 ? "HH:mm:ss.fff" : "yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan time => time.ToString(@"hh\:mm\:ss\.fff", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
