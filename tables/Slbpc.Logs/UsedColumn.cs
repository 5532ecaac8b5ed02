namespace Slbpc.Logs;

/// <summary>A column that was given a role.</summary>
/// <param name="Role">What it was used for.</param>
/// <param name="Description">The column, in words for the user.</param>
/// <param name="Guess">If no heading bore the choice out: how to name the column so as to confirm it. Otherwise null.</param>
public sealed record UsedColumn(ColumnRole Role, string Description, ColumnChoice? Guess);
