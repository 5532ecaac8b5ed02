using Slbpc.Emulator.Charts;

namespace Slbpc.Emulator.Reports;

/// <summary>A chart on a page.</summary>
/// <param name="Chart">The chart.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Files">If it is also written beside the page: its name without extension, and its data.</param>
internal sealed record Figure(Chart Chart, string Caption, (string Name, string Csv)? Files = null);
