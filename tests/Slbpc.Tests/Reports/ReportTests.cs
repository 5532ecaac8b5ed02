using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using Slbpc.Emulator;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using Slbpc.Tests.Profiles;

namespace Slbpc.Tests.Reports;

[TestClass]
public sealed class ReportTests
{
    private const int MostPageBytes = 700_000;
    private const string PicturedRadio = "chip = \"sx1262\"\nmax_dbm = 14\nspreading_factor = [7, 8, 9, 10, 11, 12]";

    internal static string SmallAnyLink =>
        ProfileText.AnyLink("chip = \"sx1262\"\ndbm = [2, 14]\nspreading_factor = [7, 9]", node: "board = \"moteino\"");

    private static string LoggedExample => Path.Combine(Repository.Root, "tables", "profiles", "example.toml");

    [TestMethod]
    public void ALogsPageHasTheVerdictFirstAndEveryPart()
    {
        (JsonNode result, string html) = Report(LoggedExample);
        string[][] charts = Drawings.ChartsOf(html);

        int verdictAt = html.IndexOf(WebUtility.HtmlEncode((string)result["verdict"]), StringComparison.Ordinal);
        Assert.IsInRange(0, html.IndexOf("<svg", StringComparison.Ordinal), verdictAt);
        string[] labelled = [.. charts.Single(chart => chart.Contains("Energy against delivery")).SelectMany(text => text.Split(", "))];
        CollectionAssert.IsSubsetOf(result["policies"].AsArray().Select(policy => (string)policy["name"]).ToArray(), labelled);
        string[] words =
            ["Energy per delivered packet (mJ)", "attempt 1", "Power (dBm)", "Time (slots)", "Path gain in the next slot (dB)"];
        CollectionAssert.IsSubsetOf(words, charts.SelectMany(chart => chart).ToArray());
    }

    [TestMethod]
    public void WithNoLogThePageShowsTheLadderTheChargeAndWhatFaultsWouldDo()
    {
        using var folder = new ScratchFolder();
        (JsonNode result, string html) = Report(folder.Write("link.toml", SmallAnyLink));
        string[][] charts = Drawings.ChartsOf(html);
        double days = (double)result["policies"][0]["batteryDays"];

        CollectionAssert.IsSubsetOf((string[])["SF7", "SF9"], charts.First(chart => chart.Contains("The ladder")));
        string[] charge = ["sending", "processor", "sleep", FormattableString.Invariant($"{days:#,0} days")];
        CollectionAssert.IsSubsetOf(charge, charts.First(chart => chart.Contains("Where the charge goes")));
        Assert.Contains("None is a measurement.", html);
        foreach (JsonNode fault in result["ifThingsGoWrong"].AsArray())
        {
            double delivery = (double)fault["policies"][0]["delivery"];
            Assert.Contains(FormattableString.Invariant($"<td>{fault["description"]}</td><td>{100 * delivery:0.00}</td>"), html);
        }

        Assert.IsLessThan(MostPageBytes, html.Length);
    }

    [TestMethod]
    public void ThePictureOfTheLadderInTheManualIsTheOneThatTheReportDraws()
    {
        var channel = (RealChannel)Profile.Parse(ProfileText.AnyLink(PicturedRadio), "ladder.toml").Channel;
        string drawn = Svg.Of(LadderChart.Of(channel.Radio), EmulationReport.LoneChartWidth);
        string picture = Path.Combine(Repository.Root, "docs", "images", "ladder.svg");
        if (Environment.GetEnvironmentVariable("SLBPC_REDRAW") == "1")
        {
            File.WriteAllText(picture, drawn);
        }

        Assert.AreEqual(drawn, File.ReadAllText(picture), "Run this test with SLBPC_REDRAW=1 to draw it again.");
    }

    [TestMethod]
    public void TheFirstChartAloneGivesTheFigureAndSaysThatItIsSynthetic()
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("link.toml", SmallAnyLink);
        JsonNode dp = Tool.Succeed("emulate", profile, "--json", "--report", folder.PathOf("chart.svg")).Json["policies"][0];
        string words = string.Join('\n', Drawings.Texts(File.ReadAllText(folder.PathOf("chart.svg"))));

        (double energy, double delivery) = ((double)dp["energyPerDelivered"], (double)dp["delivery"]);
        Assert.Contains(FormattableString.Invariant($"{energy:0.00} mJ · {100 * delivery:0.00}%"), words);
        Assert.Contains("synthetic", words);
    }

    [TestMethod]
    public void AReportThatWouldOverwriteAProfileIsRefused()
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("link.toml", "mine");
        Tool run = Tool.Run("emulate", "--report", profile);

        Assert.AreEqual(2, run.ExitCode);
        Assert.Contains(".html", run.Error);
        Assert.AreEqual("mine", File.ReadAllText(profile));
    }

    [TestMethod]
    public void AProfilesNameStaysText()
    {
        const string Name = "<b>&\"a_{b}";
        Profile profile = Profile.Parse(File.ReadAllText(Repository.Reference("slow-k1.toml")), Name + ".toml");
        Comparison comparison = Emulation.Run(profile, new EmulationOptions { Runs = 5 });

        Assert.Contains($"<h1>Slbpc report: {WebUtility.HtmlEncode(Name)}</h1>", EmulationReport.Html(comparison, 1));
        Assert.Contains("<b>&\"a_(b)", string.Concat(Drawings.Texts(EmulationReport.FirstChartSvg(comparison))));
    }

    [TestMethod]
    [DataRow("[0]", "[[0]]", "backlog = 1, deadline = 1")]
    [DataRow("[1, 2]", "[[1, 1]]", "backlog = 3, deadline = 126")]
    [DataRow("[1, 2]", "[[0.1, 0.9]]", "backlog = 9, deadline = 4, arrival = 0.5")]
    [DataRow("[1, 2, 40]", "[[0.2, 0.6, 0.61]]", "backlog = 65535, deadline = 3")]
    public void AnOddOrHugeModelGivesASmallSoundPage(string powers, string success, string queue)
    {
        string text = $$"""
            radio.powers = {{powers}}
            channel = { interference = [1], transition = [[1]], success = { form = "table", values = {{success}} } }
            queue = { {{queue}} }
            cost = { power = 1, backlog = 1, drop = 1 }
            """;
        string html = EmulationReport.Html(Emulation.Run(Profile.Parse(text, "odd.toml"), new EmulationOptions { Runs = 1 }), 1);

        Assert.IsGreaterThanOrEqualTo(6, Drawings.ChartsOf(html).Length);
        Assert.IsLessThan(MostPageBytes, html.Length);
    }

    [TestMethod]
    [DataRow(12, "ack")]
    [DataRow(30_000, "sensed")]
    public void ANoiseTraceOfAnyLengthGivesASmallSoundPage(int readings, string feedback)
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        var noise = Enumerable.Range(0, readings).Select(_ => random.Next(-100, -94).ToString(CultureInfo.InvariantCulture));
        folder.Write("noise.txt", string.Join('\n', noise));
        string profile = folder.Write("noise.toml", $$"""
            radio = { chip = "sx1262", max_dbm = -4 }
            channel = { noise = "noise.txt", path_loss_db = 96, feedback = "{{feedback}}" }
            queue = { backlog = 5, deadline = 3, arrival = 0.3 }
            cost = { power = 1, backlog = 1, drop = 50 }
            """);
        Tool.Succeed("emulate", profile, "--runs", "1", "--report", folder.PathOf("page.html"));
        string html = File.ReadAllText(folder.PathOf("page.html"));

        Assert.ContainsSingle(Drawings.ChartsOf(html).Where(chart => chart.Contains("Frames that get through")));
        Assert.IsLessThan(MostPageBytes, html.Length);
    }

    [TestMethod]
    public void TheRecorderSeesWhatTheTallyCounts()
    {
        Profile profile = Profile.Load(LoggedExample).With("queue.deadline", 1).With("goal.delivery", 0.8);
        var channel = (MeasuredChannel)profile.Channel;
        var recorder = new Recorder(new TableController(TableBuilder.Build(profile).Open(), Scheme.Dp));
        var replayer = new Replayer(Recording.Of(channel, 600), 100.., Scenario.Of(profile), seed: 1, passes: 1, warmUp: ..100);
        Tally tally = Tally.Sum(replayer.Play(recorder));

        Assert.IsGreaterThan(0, tally.Dropped);
        Assert.AreEqual(tally.Dropped, recorder.Events.Count(slot => slot.Dropped));
        Assert.AreEqual(tally.Slots - tally.Delivered, recorder.Events.Count(slot => slot.Lost));
        Assert.AreEqual(tally.Energy, recorder.Events.Sum(slot => channel.Radio.AttemptMj(slot.Level)), 1e-6);
    }

    [TestMethod]
    public void NothingDependsOnTheLocale()
    {
        Comparison comparison = Emulation.Run(Profile.Load(LoggedExample), new EmulationOptions { Runs = 1 });
        string expected = EmulationReport.Html(comparison, 1);
        CultureInfo before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            string html = EmulationReport.Html(comparison, 1);
            Assert.AreEqual(expected, html);
            Assert.AreEqual("a,b\n-1.5,\"'=1,\"\"x\"\"\"\n", Csv.Of(["a", "b"], [[-1.5, "=1,\"x\""]]));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static (JsonNode Result, string Html) Report(string profile)
    {
        using var folder = new ScratchFolder();
        JsonNode result = Tool.Succeed("emulate", profile, "--json", "--report", folder.PathOf("page.html")).Json;
        return (result, File.ReadAllText(folder.PathOf("page.html")));
    }
}
