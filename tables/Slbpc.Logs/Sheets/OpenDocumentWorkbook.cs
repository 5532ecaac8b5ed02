using System.Globalization;
using System.Text;
using System.Xml;

namespace Slbpc.Logs.Sheets;

/// <summary>Reads the sheets in the content.xml of an .ods file.</summary>
internal static class OpenDocumentWorkbook
{
    private const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const int LongestText = 4096;
    private const int Deepest = 64;

    public static void Read(Stream content, Func<string, Sheet> addSheet)
    {
        using var xml = XmlReader.Create(content, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
        Sheet? sheet = null;
        int rowRepeats = 1;
        while (Next(xml))
        {
            switch (xml.NamespaceURI == Table ? xml.LocalName : "", xml.NodeType)
            {
                case ("table", XmlNodeType.Element):
                    sheet = addSheet(xml.GetAttribute("name", Table) ?? "");
                    break;
                case ("table-row", XmlNodeType.Element):
                    rowRepeats = Repeats(xml, "number-rows-repeated");
                    if (xml.IsEmptyElement)
                    {
                        sheet?.EndRow(rowRepeats);
                    }

                    break;
                case ("table-row", XmlNodeType.EndElement):
                    sheet?.EndRow(rowRepeats);
                    break;
                case ("table-cell" or "covered-table-cell", XmlNodeType.Element):
                    int repeats = Repeats(xml, "number-columns-repeated");
                    sheet?.Add(ReadCell(xml), repeats);
                    break;
            }
        }
    }

    private static bool Next(XmlReader xml) =>
        xml.Read() && (xml.Depth <= Deepest ? true : throw new XmlException("It is nested too deeply."));

    private static int Repeats(XmlReader xml, string attribute) =>
        int.TryParse(xml.GetAttribute(attribute, Table), CultureInfo.InvariantCulture, out int times) ? Math.Max(times, 1) : 1;

    /// <summary>The cell's value rather than how it is shown, which may be rounded.</summary>
    private static string ReadCell(XmlReader xml)
    {
        string? value = xml.GetAttribute("value", Office) ?? xml.GetAttribute("date-value", Office)
            ?? xml.GetAttribute("boolean-value", Office)
            ?? xml.GetAttribute("time-value", Office)?.Replace("PT", "").Replace('H', ':').Replace('M', ':').TrimEnd('S');
        var shown = new StringBuilder();
        bool isInComment = false;
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; xml.Depth >= depth && Next(xml) && xml.Depth > depth;)
        {
            if (xml.LocalName == "annotation")
            {
                isInComment = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            }
            else if (value is null && !isInComment && shown.Length < LongestText)
            {
                bool isSpace = xml.NodeType == XmlNodeType.Element && xml.LocalName is "s" or "tab" or "p" or "line-break";
                shown.Append(isSpace ? " " : xml.Value);
            }
        }

        return value ?? shown.ToString().Trim();
    }
}
