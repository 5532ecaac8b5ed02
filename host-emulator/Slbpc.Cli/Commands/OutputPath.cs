using System.CommandLine;
using Slbpc.Tables;

namespace Slbpc.Cli.Commands;

/// <summary>An option that names a page or a chart to write.</summary>
internal static class OutputPath
{
    /// <summary>Checked before the work starts. Insisting on the extension keeps a slip from overwriting a profile or a log.</summary>
    public static string? Check(ParseResult arguments, Option<string?> option, params string[] extensions) =>
        arguments.GetValue(option) is not { } path ? null
        : extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) ? path
        : throw new InputException(
            null, $"{option.Name} is {UserText.Quote(path)}. Give a file name that ends in {string.Join(" or ", extensions)}.");
}
