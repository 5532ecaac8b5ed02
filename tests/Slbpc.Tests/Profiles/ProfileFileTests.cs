using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static Slbpc.Tests.Profiles.ProfileText;

namespace Slbpc.Tests.Profiles;

[TestClass]
public sealed class ProfileFileTests
{
    [TestMethod]
    [DataRow("utf-8", "\r\n", "logs/link.csv")]
    [DataRow("utf-16", "\r\n", "logs\\link.csv")]
    [DataRow("utf-16BE", "\r", "./logs/link.csv")]
    public void AProfileFindsItsLogInAnyEncoding(string encoding, string lineEnd, string logPath)
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("logs"));
        string log = folder.Write(Path.Combine("logs", "link.csv"), Log);
        string text = RealLink.With("\"link.csv\"", $"'{logPath}' # süd").Replace("\n", lineEnd);
        File.WriteAllText(folder.PathOf("p.toml"), text, Encoding.GetEncoding(encoding));
        var channel = (LoggedChannel)Profile.Load(folder.PathOf("p.toml")).Channel;
        Assert.AreEqual(log, channel.File);
        CollectionAssert.AreEqual(((LoggedChannel)Read(RealLink).Channel).Log.Attempts, channel.Log.Attempts);
    }

    [TestMethod]
    public void ACommentMayBeInAnyCodePage()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("p.toml"), [.. "# é "u8, 0xC5, 0xFF, .. Encoding.UTF8.GetBytes("\n" + Model)]);
        Assert.AreEqual(3, Profile.Load(folder.PathOf("p.toml")).Queue.Backlog);
    }

    [TestMethod]
    public void MissingAndOversizedFilesAreRefused()
    {
        using var folder = new ScratchFolder();
        static string Refused(string path) => Assert.ThrowsExactly<InputException>(() => Profile.Load(path)).Message;
        Assert.Contains("no such file", Refused(folder.PathOf("p.toml")));
        Assert.Contains("is a folder", Refused(folder.Path));
        Assert.Contains("p.toml(5): channel.log names \"link.csv\"", Refused(folder.Write("p.toml", RealLink)));
        Assert.Contains("limit of 2 MB", Refused(folder.Write("big.toml", new string('#', Limits.ProfileBytes + 1))));
    }

    [TestMethod]
    [DataRow("[")]
    [DataRow("{ powers = ")]
    public void DeepNestingIsRefusedWithoutOverflowingTheStack(string opening) =>
        Assert.StartsWith("p.toml(2): ", Refusal("[radio]\npowers = " + string.Concat(Enumerable.Repeat(opening, 100_000))));

    [TestMethod]
    public void TheLocaleChangesNeitherValuesNorMessages()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.AreEqual(-90.5f, ((LoggedChannel)Read(RealLink, "seq,rssi\n1,-90.5\n2,-91\n").Channel).Log.Attempts[0].RssiDbm);
            Assert.Contains("is -0.5, but must be a number from 0.001 to 1", Refusal(RealLink.With("0.99", "-0.5")));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [TestMethod]
    public void TheManualDescribesEveryKey()
    {
        static string Page(string name) => File.ReadAllText(Path.Combine(Repository.Root, "docs", name));
        string ManualOf(string key) => Page(LogKeys.All.Contains(key) ? "logs.md" : "profiles.md");
        string[] missing = [.. ProfileKeys.All.Where(key => !Regex.IsMatch(ManualOf(key), $@"[`\[. ]{key.Split('.')[^1]}(`|\]| =)"))];
        Assert.IsEmpty(missing, string.Join(", ", missing));
    }
}
