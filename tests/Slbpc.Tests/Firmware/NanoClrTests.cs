using System.Diagnostics;
using Mono.Cecil;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class NanoClrTests
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(3);

    [TestMethod]
    public async Task TheDeviceTestsPassOnNanoClr()
    {
        string nanoClr = DeviceBuild.Tool("SLBPC_NANOCLR");
        string libraries = DeviceBuild.Tool("SLBPC_NANO_LIBRARIES");
        string launcher = Directory.GetFiles(libraries, "nanoFramework.UnitTestLauncher.pe", SearchOption.AllDirectories).Single();
        DeviceBuild.Tool("SLBPC_METADATA_PROCESSOR");
        string[] assemblies = [.. File.ReadAllLines(DeviceBuild.Output("DeviceTests", "pe-files.txt")), launcher];

        using var process = Process.Start(new ProcessStartInfo(nanoClr, assemblies) { RedirectStandardOutput = true });
        using var limit = new CancellationTokenSource(TimeLimit);
        using CancellationTokenRegistration stop = limit.Token.Register(process.Kill);
        string[] lines = (await process.StandardOutput.ReadToEndAsync(CancellationToken.None)).Split('\n');

        // nanoCLR exits with 0 even after a crash, so every case must be seen to pass.
        IEnumerable<string> afterLoading = lines.SkipWhile(line => !line.StartsWith("Resolving", StringComparison.Ordinal));
        string rest = string.Join('\n', afterLoading.Where(line => !IsPass(line)));
        Assert.AreEqual(CountCases(DeviceBuild.Output("DeviceTests", "NFUnitTest.dll")), lines.Count(IsPass), rest);
        Assert.IsGreaterThan(0, lines.Count(IsPass));
        Assert.DoesNotContain("RUNTIME ERROR", rest);
    }

    private static bool IsPass(string line) => line.StartsWith("Test passed,", StringComparison.Ordinal);

    private static int CountCases(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        return module.GetTypes().SelectMany(type => type.Methods)
            .Sum(method => Math.Max(Count(method, "TestMethodAttribute"), Count(method, "DataRowAttribute")));

        static int Count(MethodDefinition method, string attribute) =>
            method.CustomAttributes.Count(each => each.AttributeType.Name == attribute);
    }
}
