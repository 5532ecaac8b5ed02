using System.Globalization;
using Slbpc.Tables;
using Slbpc.Tables.Output;

namespace Slbpc.Build;

/// <summary>What build/Slbpc.Build.targets runs for each profile, in the folder that is to hold the output.</summary>
internal static class Program
{
    private const int Reported = 2;

    private static int Main(string[] args)
    {
        // UTF-8, whatever the console's code page.
        using var output = new StreamWriter(Console.OpenStandardOutput());
        if (args is not [var requestPath] || !File.Exists(requestPath))
        {
            output.WriteLine("This program is run by Slbpc.Build.targets. From a command line, use `slbpc build`.");
            return Reported;
        }

        var request = new Request(requestPath);
        var diagnostics = new Diagnostics(output, request.Profile);
        try
        {
            output.WriteLine(Generate(request, diagnostics));
            return 0;
        }
        catch (Exception error)
        {
            switch (error is AggregateException many ? many.Flatten().InnerExceptions[0] : error)
            {
                case InputException input:
                    diagnostics.BadInput(input.File, input.Line, input.Problem);
                    break;
                case GoalOutOfReachException goal:
                    diagnostics.GoalOutOfReach(goal.Message);
                    break;
                case var fault:
                    string cause = $"{fault.GetType().Name}: {fault.Message}";
                    diagnostics.BadInput(null, 0, $"Slbpc.Build has a fault ({cause}). Please report it with your profile.");
                    break;
            }

            return Reported;
        }
    }

    private static string Generate(Request request, Diagnostics diagnostics)
    {
        Profile profile = Profile.Load(request.Profile);
        string[] inputs = [.. new[] { profile.Path, profile.LogPath }.OfType<string>().SelectMany(WithLinkTarget).Distinct()];
        string[] times = Array.ConvertAll(inputs, input => File.GetLastWriteTime(input).Ticks.ToString(CultureInfo.InvariantCulture));
        ProfileItem item = ProfileItem.Build(profile, request.Metadata);
        foreach (string warning in item.Table.Warnings)
        {
            diagnostics.Warning(warning);
        }

        FileSet.Write(request.Source, item.Source);

        // The targets cannot read TOML. These tell them which files to watch.
        FileSet.Write("inputs.txt", string.Join('\n', inputs));
        FileSet.Write("times.txt", string.Join('\n', times));
        return $"{Path.GetFileName(profile.Path)} -> {item.MemberName} ({item.Table.Bytes.Length} bytes)";
    }

    /// <summary>A symbolic link has a time of its own, which an edit of its target leaves as it was.</summary>
    private static string[] WithLinkTarget(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target ? [path, target.FullName] : [path];
}
