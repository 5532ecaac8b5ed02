using System.IO.Compression;

namespace Slbpc.Logs.Sheets;

/// <summary>Gets the text out of a workbook or a gzip file, within the limit on its unpacked size.</summary>
internal static class Unpacker
{
    private const int MostSheets = 1000;

    /// <summary>Null if the file is not packed.</summary>
    public static Stream? Unpack(Stream stream, Notes notes, string? sheetName)
    {
        byte[] head = TextFile.Head(stream, 4);
        try
        {
            return head switch
            {
                [0x1F, 0x8B, ..] => Gunzip(stream, notes.Path),
                [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] =>
                    Choose(Sheets(stream, notes.Path, isZip: head[0] == 0x50), notes, sheetName),
                _ => null,
            };
        }
        catch (Exception error) when (error is not InputException)
        {
            // The workbook library answers a damaged file with exceptions of any type.
            throw notes.Refusal(
                $"is a workbook or an archive that cannot be opened ({UserText.Printable(error.Message, 100).TrimEnd('.')}). "
                + "Unpack it, or save the sheet as CSV.");
        }
    }

    private static MemoryStream Gunzip(Stream stream, string path)
    {
        using var packed = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        return TextFile.Buffer(packed, LogLimits.UnpackedBytes) ?? throw LogLimits.UnpacksTooLarge(path);
    }

    private static List<Sheet> Sheets(Stream stream, string path, bool isZip)
    {
        var sheets = new List<Sheet>();
        Sheet Add(string name)
        {
            sheets.Add(new Sheet(name, path, LogLimits.UnpackedBytes - sheets.Sum(sheet => sheet.Text.Length)));
            return sheets.Count <= MostSheets
                ? sheets[^1]
                : throw new InputException(path, $"has more than the limit of {MostSheets} sheets. Save the log's sheet as CSV.");
        }

        // An entry is never read past the length that it declares.
        using var zip = isZip ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
        if ((zip?.Entries.Sum(entry => Math.Abs((double)entry.Length)) ?? stream.Length) > LogLimits.UnpackedBytes)
        {
            throw LogLimits.UnpacksTooLarge(path);
        }

        if (zip?.GetEntry("content.xml") is { } entry)
        {
            using Stream content = entry.Open();
            OpenDocumentWorkbook.Read(content, Add);
        }
        else if (zip is null || zip.GetEntry("[Content_Types].xml") is not null)
        {
            stream.Position = 0;
            ExcelWorkbook.Read(stream, path, Add);
        }
        else
        {
            throw new InputException(path, "is an archive, not a log or a workbook. Unpack it, and name the log in it.");
        }

        return sheets;
    }

    private static MemoryStream Choose(List<Sheet> sheets, Notes notes, string? name)
    {
        static string Listed(IEnumerable<Sheet> some) => string.Join(", ", some.Take(12).Select(sheet => UserText.Quote(sheet.Name, 30)));
        if (name is not null)
        {
            return sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Text
                ?? throw notes.Refusal($"has no sheet {UserText.Quote(name)}. Its sheets are {Listed(sheets)}.");
        }

        var filled = sheets.FindAll(sheet => sheet.Text.GetBuffer().AsSpan().ContainsAnyInRange((byte)'0', (byte)'9'));
        var likely = filled.Exists(sheet => sheet.NamesRssi) ? filled.FindAll(sheet => sheet.NamesRssi) : filled;
        Sheet chosen = likely.MaxBy(sheet => sheet.Text.GetBuffer().AsSpan().Count((byte)'\t'))
            ?? throw notes.Refusal("has no sheet with numbers in it.");
        if (likely.Count > 1)
        {
            notes.Warn(
                $"of the sheets {Listed(likely)}, only the largest is read: {UserText.Quote(chosen.Name, 30)}. "
                + "Choose with --sheet, or sheet in the profile.");
        }

        return chosen.Text;
    }
}
