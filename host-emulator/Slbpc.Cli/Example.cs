using Slbpc.Tables;

namespace Slbpc.Cli;

/// <summary>The profile and synthetic log that are built into the tool.</summary>
internal static class Example
{
    public static Profile Load()
    {
        using var reader = new StreamReader(Open("example.toml"));
        return Profile.Parse(reader.ReadToEnd(), "example (synthetic link).toml", Open);
    }

    public static Profile AnyLink()
    {
        using var reader = new StreamReader(Open("any-link.toml"));
        return Profile.Parse(reader.ReadToEnd(), "any-link.toml");
    }

    private static Stream Open(string name) => typeof(Example).Assembly.GetManifestResourceStream(name)
        ?? throw new FileNotFoundException("The tool was built without its example.", name);
}
