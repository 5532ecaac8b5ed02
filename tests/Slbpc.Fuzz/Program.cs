using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace Slbpc.Fuzz;

/// <summary>Runs one fuzzer for a time. A case depends on its seed alone, so `NAME 0 SEED` repeats a failure.</summary>
internal static class Program
{
    private const int MostFailures = 20;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static int Main(string[] args)
    {
        if (args.Length is 2 or 3 && Fuzzer.ByName.ContainsKey(args[0])
            && int.TryParse(args[1], CultureInfo.InvariantCulture, out int seconds)
            && int.TryParse(args.ElementAtOrDefault(2) ?? "0", CultureInfo.InvariantCulture, out int firstSeed))
        {
            return Run(args[0], seconds, firstSeed) == 0 ? 0 : 1;
        }

        Console.Error.WriteLine($"Usage: Slbpc.Fuzz {string.Join('|', Fuzzer.ByName.Keys)} SECONDS [FIRST_SEED]");
        return 2;
    }

    /// <summary>Returns the number of cases that failed.</summary>
    private static int Run(string name, int seconds, int seed)
    {
        Fuzzer fuzzer = Fuzzer.ByName[name]();
        var outcomes = Enum.GetValues<Outcome>().ToDictionary(outcome => outcome, _ => 0);
        (TimeSpan Time, int Seed) slowest = default;
        int failures = 0;
        void Report(string problem)
        {
            string path = Path.Combine(Directory.CreateTempSubdirectory("slbpc-fuzz-").FullName, name);
            File.WriteAllBytes(path, fuzzer.Input);
            Console.Error.WriteLine($"Seed {seed}, input in {path}: {problem}");
            failures++;
        }

        using var watchdog = new Timer(_ =>
        {
            Report("no answer within a minute");
            Environment.Exit(1);
        });
        var clock = Stopwatch.StartNew();
        do
        {
            TimeSpan start = clock.Elapsed;
            watchdog.Change(Patience, Timeout.InfiniteTimeSpan);
            try
            {
                outcomes[fuzzer.Run(seed)]++;
            }
            catch (Exception error)
            {
                Report(error.ToString());
            }

            slowest = clock.Elapsed - start > slowest.Time ? (clock.Elapsed - start, seed) : slowest;
            seed++;
        }
        while (clock.Elapsed.TotalSeconds < seconds && failures < MostFailures);

        string counts = string.Join(", ", outcomes.Select(pair => $"{pair.Key} {pair.Value}"));
        string cases = Invariant($"{outcomes.Values.Sum() + failures} cases in {clock.Elapsed.TotalSeconds:0} s, {failures} failed");
        Console.WriteLine(Invariant($"{name}: {cases}; {counts}; slowest {slowest.Time.TotalSeconds:0.00} s (seed {slowest.Seed})"));
        return failures;
    }
}
