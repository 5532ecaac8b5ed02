using BenchmarkDotNet.Attributes;
using Slbpc.Tables;
using Slbpc.Tests.Support;

namespace Slbpc.Benchmarks;

/// <summary>Building a table once the code is warm. whole_process.py times it as a user meets it.</summary>
[MemoryDiagnoser]
public class BuildBenchmarks
{
    private readonly Profile _large = Profile.Load(Path.Combine(AppContext.BaseDirectory, "large.toml"));
    private readonly string _log = new SyntheticLink(200_000) { Floor = 0.02 }.Csv();

    [Benchmark]
    public BuiltTable LargeModel() => TableBuilder.Build(_large);

    [Benchmark]
    public BuiltTable LogOf200000Rows() => TableBuilder.Build(SyntheticLink.ProfileOf(_log, SyntheticLink.ProfileText()));
}
