using System.Text.Json.Nodes;

namespace Slbpc.Cli.Output;

internal static class Json
{
    /// <summary>JSON has no NaN or infinity, so those are null.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new(items.Select(convert).ToArray());

    public static JsonArray Strings(IEnumerable<string> texts) => Array(texts, text => text);
}
