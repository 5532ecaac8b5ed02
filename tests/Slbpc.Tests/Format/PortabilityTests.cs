using System.Diagnostics;
using Slbpc.Tables;

namespace Slbpc.Tests.Format;

[TestClass]
public sealed class PortabilityTests
{
    [TestMethod]
    [DataRow("tests/reference/large.toml")]
    [DataRow("tables/profiles/example.toml")]
    public void TableBytesAreTheSameWithoutHardwareIntrinsics(string relativePath)
    {
        using var folder = new ScratchFolder();
        var profile = Profile.Load(Path.Combine(Repository.Root, relativePath));
        string[] arguments = [typeof(Slbpc.Cli.Program).Assembly.Location, "build", profile.Path, "--out", folder.Path];
        using var tool = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            Environment = { ["DOTNET_EnableHWIntrinsic"] = "0" },
            RedirectStandardOutput = true,
        });
        tool.WaitForExit();
        Assert.AreEqual(0, tool.ExitCode);
        CollectionAssert.AreEqual(TableBuilder.Build(profile).Bytes.ToArray(), File.ReadAllBytes(folder.PathOf(profile.Name + ".slbpc")));
    }
}
