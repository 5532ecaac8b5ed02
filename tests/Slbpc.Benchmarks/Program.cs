using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Slbpc.Benchmarks;

// In this process, so that a run needs no second build of the solution.
IConfig config = DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20));
BenchmarkSwitcher.FromAssembly(typeof(EmulatorBenchmarks).Assembly).Run(args, config);
