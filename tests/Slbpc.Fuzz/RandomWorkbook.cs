using System.Text;

namespace Slbpc.Fuzz;

/// <summary>Packs a random log as .xlsx, .ods or gzip, and spoils what is inside or the packing itself.</summary>
internal static class RandomWorkbook
{
    private static readonly string[] Words =
    [
        "<", ">", "&", "&#0;", "\"", "2147483647", "-1", "99999", "<row r=\"1048576\"/>", "<c r=\"XFD9\"><v>1</v></c>", " t=\"s\"",
        " table:number-rows-repeated=\"2000000000\"", " table:number-columns-repeated=\"2000000000\"",
        " table:number-rows-repeated=\"900\"",
        "<table:table-row/>", "<office:annotation>", "<!DOCTYPE a>",
    ];

    public static byte[] Of(RandomLog log, Random random)
    {
        string[][] rows = [log.Names, .. log.Rows];
        byte[] Inside(string text) => random.OneIn(2) ? Encoding.UTF8.GetBytes(text) : random.Mutate(Encoding.UTF8.GetBytes(text), Words);
        byte[] packed = random.Next(5) switch
        {
            0 => Workbooks.Gzip(Inside(log.AsTable())),
            1 or 2 => Workbooks.Excel(Inside, ("Link", rows)),
            _ => Workbooks.OpenDocument(Inside, ("Link", rows)),
        };
        return random.OneIn(4) ? random.Mutate(packed, Words) : packed;
    }
}
