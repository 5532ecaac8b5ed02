using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Slbpc.Tests.Reports;

/// <summary>Checks on charts and pages.</summary>
internal static partial class Drawings
{
    /// <summary>The words of an SVG, which must be well formed and hold no undefined number.</summary>
    public static string[] Texts(string svg)
    {
        Assert.DoesNotContain("NaN", svg);
        Assert.DoesNotContain("Infinity", svg);
        return [.. XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
    }

    /// <summary>The words of each chart of a page, which must load nothing and keep its charts' clip paths apart.</summary>
    public static string[][] ChartsOf(string html)
    {
        Assert.DoesNotMatchRegex(Loads(), html);
        CollectionAssert.AllItemsAreUnique(Id().Matches(html).Select(match => match.Value).ToArray());
        return [.. Svg().Matches(html).Select(match => Texts(match.Value))];
    }

    public static string[][] Rows(string csv) => [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    [GeneratedRegex("<script|<link|<img|src=|@import|url\\([^#]|href=\"[a-z]+:")]
    private static partial Regex Loads();

    [GeneratedRegex(" id=\"[^\"]*\"")]
    private static partial Regex Id();

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();
}
