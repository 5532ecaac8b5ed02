using Slbpc.Tables;

namespace Slbpc.Cli.Commands;

/// <summary>The profile that is built into the tool: a table for any link.</summary>
internal static class Example
{
    private const string Name = "any-link.toml";

    public static Profile AnyLink()
    {
        using Stream stream = typeof(Example).Assembly.GetManifestResourceStream(Name)
            ?? throw new FileNotFoundException("The tool was built without its example.", Name);
        using var reader = new StreamReader(stream);
        return Profile.Parse(reader.ReadToEnd(), Name);
    }
}
