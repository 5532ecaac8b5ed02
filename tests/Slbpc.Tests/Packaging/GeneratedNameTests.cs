using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Packaging;

[TestClass]
public class GeneratedNameTests
{
    private static readonly string[] AwkwardNames =
    [
        "link", "my link", "868-mhz", "class", "int", "größe", "gro\u0308ße", "リンク", "链路", "📡", "𝒳",
        "bytes", "Bytes", "System", "init", "controller",
        "", "_", "--", "a__b", "a.b", "*/ x /*", "??/", "end\\", "line\nbreak", "<b>&", "\u0301x", "x\u200By", "٣", "\ud800",
    ];

    private static readonly byte[] Table = RandomTable.Make(new Random(1), Feedback.Ack);

    [TestMethod]
    [DataRow("link", "Link", "slbpc_table_link")]
    [DataRow("my long-link_2", "MyLongLink2", "slbpc_table_my_long_link_2")]
    [DataRow("868 MHz", "_868MHz", "slbpc_table_868_MHz")]
    [DataRow("class", "Class", "slbpc_table_class")]
    [DataRow("größe", "Größe", "slbpc_table_gru00f6u00dfe")]
    [DataRow("bytes", "BytesTable", "slbpc_table_bytes")]
    public void NamesFollowTheFile(string profile, string className, string arrayName)
    {
        Assert.AreEqual(new CSharpNames("Slbpc.Generated", className, "Bytes"), CSharpNames.Of(profile));
        Assert.AreEqual(arrayName, CHeader.ArrayName(profile));
    }

    [TestMethod]
    public void AnyNameGivesCSharp9ThatHoldsTheTable()
    {
        CSharpNames[] names =
        [
            .. AwkwardNames.Select((name, index) => CSharpNames.Of(name) with { Namespace = $"N{index}" }),
            new("my.namespace", "class", "__arglist"),
        ];
        var parsing = new CSharpParseOptions(LanguageVersion.CSharp9, DocumentationMode.Diagnose);
        using var image = new MemoryStream();

        var result = CSharpCompilation.Create(
            "Generated",
            names.Select(name => CSharpSyntaxTree.ParseText(CSharpSource.Of(Table, name), parsing)),
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999)).Emit(image);

        Assert.AreEqual("", string.Join('\n', result.Diagnostics));
        var assembly = Assembly.Load(image.ToArray());
        foreach (CSharpNames name in names)
        {
            FieldInfo member = assembly.GetType($"{name.Namespace}.{name.Class}").GetField(name.Member);
            CollectionAssert.AreEqual(Table, (byte[])member.GetValue(null));
        }
    }

    [TestMethod]
    [DataRow("gcc", "c", "c99")]
    [DataRow("g++", "c++", "c++11")]
    public void HeadersOfAnyNamesShareOneFile(string tool, string language, string standard)
    {
        string compiler = CTools.Find(tool);
        using var folder = new ScratchFolder();
        string Include(string name, int index) => $"#include \"{folder.Write($"{index}.h", CHeader.Of(Table, name))}\"\n";
        string includes = string.Concat(AwkwardNames.Select(Include));
        string sizes = string.Join(" && ", AwkwardNames.Select(name => $"sizeof {CHeader.ArrayName(name)} == {Table.Length}"));
        folder.Write("all.c", $"{includes}{includes}typedef char every_table_is_there[{sizes} ? 1 : -1];\n");

        Assert.AreEqual("", CTools.Succeed(folder, compiler, [.. CTools.Strict, "-x", language, $"-std={standard}", "-c", "all.c"]));
    }

    [TestMethod]
    public void TwoTablesOfOneNameDoNotCompile()
    {
        string gcc = CTools.Find("gcc");
        using var folder = new ScratchFolder();
        folder.Write("both.c", CHeader.Of(Table, "my link") + CHeader.Of(RandomTable.Make(new Random(2), Feedback.Ack), "my-link"));

        (int exitCode, string output) = CTools.Run(folder, gcc, "-c", "both.c");

        Assert.AreNotEqual(0, exitCode);
        Assert.Contains("slbpc_table_my_link", output);
    }
}
