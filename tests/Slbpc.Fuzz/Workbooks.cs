using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Slbpc.Fuzz;

/// <summary>
/// Writes the least that makes an .xlsx, an .ods or a gzip file. The caller encodes each sheet's XML, and so may change it.
/// </summary>
internal static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Oasis = "urn:oasis:names:tc:opendocument:xmlns";

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            writer.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Excel(Func<string, byte[]> encode, params (string Name, string[][] Rows)[] sheets)
    {
        static string Cell(string cell) =>
            IsNumber(cell)
                ? $"<c><v>{cell}</v></c>"
                : cell.Length == 0 ? "<c/>" : $"<c t=\"inlineStr\"><is><t>{Escaped(cell)}</t></is></c>";
        static string Sheet(string[][] rows) =>
            $"<worksheet xmlns=\"{Schemas}/spreadsheetml/2006/main\"><sheetData>"
            + string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>")) + "</sheetData></worksheet>";

        const string Relations = $"{Schemas}/officeDocument/2006/relationships";
        string listed = string.Concat(sheets.Select((sheet, at) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{at + 1}\" r:id=\"r{at}\"/>"));
        string linked = string.Concat(sheets.Select((_, at) =>
            $"<Relationship Id=\"r{at}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/{at}.xml\"/>"));
        string book = $"<workbook xmlns=\"{Schemas}/spreadsheetml/2006/main\" xmlns:r=\"{Relations}\"><sheets>{listed}</sheets></workbook>";
        string links = $"<Relationships xmlns=\"{Schemas}/package/2006/relationships\">{linked}</Relationships>";
        return Zip(
        [
            ("[Content_Types].xml", Encoding.UTF8.GetBytes($"<Types xmlns=\"{Schemas}/package/2006/content-types\"/>")),
            ("xl/workbook.xml", Encoding.UTF8.GetBytes(book)),
            ("xl/_rels/workbook.xml.rels", Encoding.UTF8.GetBytes(links)),
            .. sheets.Select((sheet, at) => ($"xl/worksheets/{at}.xml", encode(Sheet(sheet.Rows)))),
        ]);
    }

    public static byte[] OpenDocument(Func<string, byte[]> encode, params (string Name, string[][] Rows)[] sheets)
    {
        static string Cell(string cell) => IsNumber(cell)
            ? $"<table:table-cell office:value=\"{cell}\"><text:p>rounded</text:p></table:table-cell>"
            : cell.Length == 0 ? "<table:table-cell/>" : $"<table:table-cell><text:p>{Escaped(cell)}</text:p></table:table-cell>";
        static string Row(string[] row) => $"<table:table-row>{string.Concat(row.Select(Cell))}</table:table-row>";

        string tables = string.Concat(sheets.Select(sheet =>
            $"<table:table table:name=\"{sheet.Name}\">{string.Concat(sheet.Rows.Select(Row))}</table:table>"));
        string spaces = $"xmlns:office=\"{Oasis}:office:1.0\" xmlns:table=\"{Oasis}:table:1.0\" xmlns:text=\"{Oasis}:text:1.0\"";
        return Zip([("content.xml", encode($"<office:document-content {spaces}>{tables}</office:document-content>"))]);
    }

    public static byte[] Zip((string Name, byte[] Content)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                // A fixed date, so that a seed always gives the same bytes.
                ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2025, 3, 4, 9, 0, 0, TimeSpan.Zero);
                using Stream writer = entry.Open();
                writer.Write(content);
            }
        }

        return packed.ToArray();
    }

    private static bool IsNumber(string cell) => decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string Escaped(string cell) => SecurityElement.Escape(string.Concat(cell.Where(letter => !char.IsControl(letter))));
}
