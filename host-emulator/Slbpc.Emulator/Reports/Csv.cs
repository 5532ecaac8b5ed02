using System.Globalization;

namespace Slbpc.Emulator.Reports;

/// <summary>CSV that reads the same in every locale, and whose text a spreadsheet will not run as a formula.</summary>
internal static class Csv
{
    public static string Of(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        string.Concat(rows.Prepend(header).Select(row => string.Join(',', row.Select(Cell)) + "\n"));

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => double.IsFinite(number) ? number.ToString("G12", CultureInfo.InvariantCulture) : "",
        bool truth => truth ? "true" : "false",
        string text => Quoted(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Quoted(string text) => text.AsSpan().ContainsAny(",\"\n\r") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
