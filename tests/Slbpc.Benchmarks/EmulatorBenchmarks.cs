using BenchmarkDotNet.Attributes;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Benchmarks;

/// <summary>The emulator against a loop that, for as many slots, only makes the same draws and steps the channel.</summary>
public class EmulatorBenchmarks
{
    private const int SlotsWanted = 4_000_000;

    private MarkovSampler _channel;
    private MonteCarlo _emulator;
    private PolicyTable _table;
    private int _runs;
    private long _slots;

    [Params("slow-k5", "large")]
    public string Model { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var profile = Profile.Load(Path.Combine(AppContext.BaseDirectory, Model + ".toml"));
        BuiltTable built = TableBuilder.Build(profile);
        _table = built.Open();
        _channel = new MarkovSampler((MarkovChannel)profile.Channel);
        _emulator = new MonteCarlo((MarkovChannel)profile.Channel, built.Problem);
        _runs = 2;
        _runs = (int)(SlotsWanted / Emulate(1) * _runs);
        _slots = (long)Emulate(1);
    }

    [Benchmark(Baseline = true)]
    public double BareLoop()
    {
        var random = new SplitMix(1, 0);
        int state = _channel.Start(ref random);
        double sum = 0;
        for (long slot = 0; slot < _slots; slot++)
        {
            state = _channel.Step(state, ref random);
            sum += random.NextDouble();
        }

        return sum + state;
    }

    [Benchmark]
    public double OneThread() => Emulate(1);

    [Benchmark]
    public double TwoThreads() => Emulate(2);

    private double Emulate(int threads)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        return Tally.Sum(_emulator.Run(() => new TableController(_table, Scheme.Dp), _runs, 1, parallel)).Slots;
    }
}
