using System.Diagnostics;
using System.Globalization;
using Slbpc.Fuzz;

// Runs one fuzzer for a time. A case depends on its seed alone, so `NAME 0 SEED` repeats a failure.
int seconds = 0;
int seed = 0;
if (args.Length is not (2 or 3) || !Fuzzer.ByName.TryGetValue(args[0], out Func<Fuzzer> make)
    || !int.TryParse(args[1], CultureInfo.InvariantCulture, out seconds) || (args.Length == 3 && !int.TryParse(args[2], CultureInfo.InvariantCulture, out seed)))
{
    Console.Error.WriteLine($"Usage: Slbpc.Fuzz {string.Join('|', Fuzzer.ByName.Keys)} SECONDS [FIRST_SEED]");
    return 2;
}

const int MostFailures = 20;
TimeSpan patience = TimeSpan.FromSeconds(60);
Fuzzer fuzzer = make();
var outcomes = Enum.GetValues<Outcome>().ToDictionary(outcome => outcome, _ => 0);
var clock = Stopwatch.StartNew();
(TimeSpan Time, int Seed) slowest = default;
int failures = 0;
using var watchdog = new Timer(_ =>
{
    Report("no answer within a minute");
    Environment.Exit(1);
});
do
{
    TimeSpan start = clock.Elapsed;
    watchdog.Change(patience, Timeout.InfiniteTimeSpan);
    try
    {
        outcomes[fuzzer.Run(seed)]++;
    }
    catch (Exception error)
    {
        failures++;
        Report(error.ToString());
    }

    slowest = clock.Elapsed - start > slowest.Time ? (clock.Elapsed - start, seed) : slowest;
    seed++;
}
while (clock.Elapsed.TotalSeconds < seconds && failures < MostFailures);

Console.WriteLine(FormattableString.Invariant(
    $"{args[0]}: {outcomes.Values.Sum() + failures} cases in {clock.Elapsed.TotalSeconds:0} s, {failures} failed; {string.Join(", ", outcomes.Select(pair => $"{pair.Key} {pair.Value}"))}; slowest {slowest.Time.TotalSeconds:0.00} s (seed {slowest.Seed})"));
return failures == 0 ? 0 : 1;

void Report(string problem)
{
    string path = Path.Combine(Path.GetTempPath(), $"slbpc-fuzz-{args[0]}-{seed}");
    File.WriteAllBytes(path, fuzzer.Input);
    Console.Error.WriteLine($"Seed {seed}, input in {path}: {problem}");
}
