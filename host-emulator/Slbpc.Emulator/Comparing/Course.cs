using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>A stretch of a link to score controllers on, and the stretch that they run through before it.</summary>
internal sealed record ScoredLink(string Name, ISlotSource Source, Range Scored, Range WarmUp = default)
{
    public bool IsSynthetic => Source is SyntheticSource;
}

/// <summary>The links that every controller of a comparison is run over, with their draws made.</summary>
internal sealed class Course
{
    private const int EndlessSlots = 40_000;

    private readonly ulong _seed;
    private readonly int? _passes;

    public Course(IReadOnlyList<ScoredLink> links, Scenario scenario, ulong seed, int? passes)
    {
        Links = links;
        Scenario = scenario;
        _seed = seed;
        _passes = passes;
        Replayers = [.. links.Select((link, index) =>
            new Replayer(link.Source, link.Scored, scenario, seed + ((ulong)index << 32), passes, link.WarmUp))];
        Strongest = new Results(Array.ConvertAll(Replayers, replayer => replayer.PlayStrongest()));

        // More passes repeat the same slots, except that at intervals each starts its packets in other ones.
        int phases = scenario.AtIntervals ? scenario.Queue.DeadlineAt(1) : 1;
        Evidence = Replayers.Zip(Strongest.Totals, (link, all) => all.Packets * Math.Min(1, (double)phases / link.Passes.Length)).Sum();
    }

    public IReadOnlyList<ScoredLink> Links { get; }

    public Scenario Scenario { get; }

    /// <summary>By link.</summary>
    public Replayer[] Replayers { get; }

    /// <summary>Always sending at the rung that reaches furthest.</summary>
    public Results Strongest { get; }

    /// <summary>How many different packets the links can show the fate of.</summary>
    public double Evidence { get; }

    public int Passes => Replayers.Min(replayer => replayer.Passes.Length);

    public Results Play(Func<Replayer, IController> controllerFor, Costs? costs = null) =>
        new(Array.ConvertAll(Replayers, replayer => replayer.Play(controllerFor(replayer), costs)));

    public Course Under(Scenario scenario) => new(Links, scenario, _seed, _passes);

    /// <summary>The whole of each link, over and over without a restart, as a device in the field meets it.</summary>
    public Course Endless() => new(
        [.. Links.Select(link => new ScoredLink(link.Name, new LoopedSource(link.Source, EndlessSlots), Range.All))],
        Scenario,
        _seed,
        passes: 1);

    /// <summary>Another stretch of each link, from a cold start. A link too short to have that stretch is left out.</summary>
    public Course Over(Func<ScoredLink, Range> stretch)
    {
        IEnumerable<ScoredLink> links = Links.Select(link => new ScoredLink(link.Name, link.Source, stretch(link)));
        return new([.. links.Where(link => link.Scored.GetOffsetAndLength(link.Source.Length).Length > 0)], Scenario, _seed, _passes);
    }
}
