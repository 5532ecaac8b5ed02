using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Slbpc.Tests.Manual;

/// <summary>One page of the manual, read as GitHub reads it.</summary>
internal sealed class Page(string name)
{
    private static readonly MarkdownPipeline GitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(Path.Combine(Repository.Root, name)), GitHub);

    /// <summary>From the repository's root.</summary>
    public static IEnumerable<string> Names => Directory.EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path))
        .Order()
        .Prepend("README.md");

    public IEnumerable<string> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public IEnumerable<string> RelativeLinks =>
        _document.Descendants<LinkInline>().Select(link => link.Url).Where(url => !url.Contains(':'));

    public IEnumerable<string> CodeSpans => _document.Descendants<CodeInline>().Select(code => code.Content);

    /// <summary>The commands in each sh or console block, with the output that the page shows for them.</summary>
    public IEnumerable<Transcript> Transcripts =>
        _document.Descendants<FencedCodeBlock>().Select(TranscriptOf).Where(transcript => transcript != null);

    public IEnumerable<string> Blocks(string language) =>
        _document.Descendants<FencedCodeBlock>().Where(block => block.Info == language).Select(block => block.Lines.ToString());

    private static Transcript TranscriptOf(FencedCodeBlock block)
    {
        string[] lines = LinesOf(block);
        if (block.Info == "console")
        {
            ILookup<bool, string> typed = lines.ToLookup(line => line.StartsWith("$ ", StringComparison.Ordinal));
            return new Transcript([.. typed[true].Select(line => line[2..])], [.. typed[false]]);
        }

        Block next = block.Parent.ElementAtOrDefault(block.Parent.IndexOf(block) + 1);
        string[] output = next is FencedCodeBlock { Info: "text" } shown ? LinesOf(shown) : [];
        return block.Info is "sh" or "" ? new Transcript(lines, output) : null;
    }

    private static string[] LinesOf(FencedCodeBlock block) => block.Lines.ToString().Replace("\\\n", " ").Split('\n');
}
