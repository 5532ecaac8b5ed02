using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>All of the paper's experiments, and the files that show them.</summary>
internal sealed class Reproduction
{
    public const string IndexName = "index.html";

    private const string Origin =
        "These are the experiments of Neal Master and Nicholas Bambos's paper, run again with the exact optimum beside them.";

    private static readonly string Method =
        "Each claim is paraphrased, and judged on exact expectations, so no verdict is sampling luck. "
        + "A claim holds only if it fails at no K tried; the paper does not list its own values of K. "
        + Invariant($"Its \"like\" is read as within {Claim.AlikePercent}%, ")
        + Invariant($"and its \"good approximation\" as within {Claim.NearPercent}%.");

    private readonly long _seed;

    /// <param name="seed">Of the sampled runs. The claims rest on exact figures, and do not depend on it.</param>
    /// <param name="advance">Told each further share of the work that is done.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public Reproduction(long seed, Action<double> advance, CancellationToken cancellation)
    {
        const double FadingShare = 0.1;
        _seed = seed;
        var slow = new FadingSection("slow", 0.1, seed, cancellation);
        var fast = new FadingSection("fast", 0.9, seed, cancellation);
        advance(FadingShare);
        var detailed = new DetailedSection(seed, share => advance(share * (1 - FadingShare)), cancellation);
        Sections = [SuccessSection.Run(), PolicySection.Run(), slow.ToSection(), fast.ToSection(slow), detailed.ToSection()];
    }

    public IReadOnlyList<Section> Sections { get; }

    public IEnumerable<(string Section, Claim Claim)> Claims =>
        Sections.SelectMany(section => section.Claims.Select(claim => (section.Title, claim)));

    public string Verdict =>
        Invariant($"{Claims.Count(listed => listed.Claim.Held)} of the {Claims.Count()} claims hold at every value tried.");

    /// <summary>By name. The index comes last, so that it never links to a file that is not yet there.</summary>
    public IEnumerable<(string Name, string Text)> Files()
    {
        foreach (Figure figure in Sections.SelectMany(section => section.Figures))
        {
            (string name, string csv) = figure.Files!.Value;
            yield return (name + ".svg", Svg.Of(figure.Chart));
            yield return (name + ".csv", csv);
        }

        var rows = Claims.Select(listed => new object?[] { listed.Section, listed.Claim.Text, listed.Claim.Held, listed.Claim.Evidence });
        yield return ("claims.csv", Csv.Of(["section", "claim", "held", "evidence"], rows));
        yield return (IndexName, Index());
    }

    private string Index()
    {
        var page = new Page("Power Control for Packet Streaming with Head-of-Line Deadlines, reproduced");
        page.Verdict($"{Verdict} {Origin}");
        page.Paragraph(Method);
        foreach (Section section in Sections)
        {
            page.Heading(section.Title);
            page.Note(section.Setup);
            page.Figures(section.Figures);
            page.Checks(section.Claims.Select(claim => (claim.Held, claim.Text, claim.Evidence)));
        }

        const string Sampling = "The sampled runs drive the device runtime on the encoded tables.";
        page.Note(Invariant($"Made by slbpc reproduce with seed {_seed}. {Sampling}"));
        return page.ToHtml();
    }
}
