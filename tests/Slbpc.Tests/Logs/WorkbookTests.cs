using System.Text;
using Slbpc.Fuzz;

namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class WorkbookTests
{
    private static readonly MadeLink Link = new();

    private static readonly string[][] Rows =
    [
        ["A walk"], [], ["seq", "note", "rssi"],
        .. Link.Frames.Select(frame => (string[])[$"{frame.Counter}", "a\tb, c", frame.Arrives ? $"{frame.Rssi}" : ""]),
    ];

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void TheSheetWithTheLogIsFoundAndAnotherCanBeChosen(bool isExcel)
    {
        (string, string[][])[] sheets =
            [("About", [["Site", "7"]]), ("Short", [["seq", "rssi"], ["1", "-90"], ["2", "-91"]]), ("Walk", Rows)];
        byte[] book = isExcel ? Workbooks.Excel(Encoding.UTF8.GetBytes, sheets) : Workbooks.OpenDocument(Encoding.UTF8.GetBytes, sheets);
        PacketLog log = LogText.Read(book);
        Link.AssertIs(log);
        Assert.Contains("only the largest is read: \"Walk\". Choose with --sheet", log.Warnings.Single());
        Assert.AreEqual("RR", LogText.Read(book, new LogOptions { Sheet = "short" }).Pattern());
        Assert.Contains("Its sheets are \"About\", \"Short\", \"Walk\"", LogText.Refusal(book, new LogOptions { Sheet = "Run" }));
    }

    [TestMethod]
    public void EmptyRowsToTheEndOfASheetAreNothing() => Link.AssertIs(LogText.Read(Edited(
        "</table:table>",
        "<table:table-row table:number-rows-repeated=\"1048576\"><table:table-cell table:number-columns-repeated=\"16384\"/>"
        + "</table:table-row></table:table>")));

    [TestMethod]
    [DataRow("<table:table-row>", "<table:table-row table:number-rows-repeated=\"2000000000\">", "limit of 1048576 rows")]
    [DataRow(
        "<table:table-row><table:table-cell>",
        "<table:table-row table:number-rows-repeated=\"1000000\"><table:table-cell table:number-columns-repeated=\"1000\">",
        "limit of 256 MB")]
    [DataRow("<office:doc", "<!DOCTYPE a [<!ENTITY b \"c\">]><office:doc", "cannot be opened")]
    public void ASheetThatWouldGrowWithoutBoundIsRefused(string part, string replacement, string expected) =>
        Assert.Contains(expected, LogText.Refusal(Edited(part, replacement)));

    [TestMethod]
    public void TheDeclaredSizeIsCheckedBeforeAnythingIsUnpacked()
    {
        const int UnpackedSizeAt = 24;
        byte[] book = Workbooks.OpenDocument(Encoding.UTF8.GetBytes, ("Walk", Rows));
        BitConverter.GetBytes(300 << 20).CopyTo(book, book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + UnpackedSizeAt);
        Assert.Contains("limit of 256 MB", LogText.Refusal(book));
    }

    [TestMethod]
    public void AnArchiveOfOtherFilesIsRefused() =>
        Assert.Contains("Unpack it, and name the log", LogText.Refusal(Workbooks.Zip([("link.csv", "seq,rssi"u8.ToArray())])));

    private static byte[] Edited(string part, string replacement) =>
        Workbooks.OpenDocument(xml => Encoding.UTF8.GetBytes(xml.Replace(part, replacement)), ("Walk", Rows));
}
