using static System.FormattableString;

namespace Slbpc.Tables.Models;

/// <summary>A problem is too large or has no answer. The message names the keys to change; the builder adds the file.</summary>
internal sealed class UnsolvableException(string problem) : Exception(problem)
{
    public static void ThrowIfOver(double work, double limit, string task, string keys)
    {
        if (work > limit)
        {
            throw new UnsolvableException(Invariant(
                $"{task} would take about {work:0.0e0} steps, past the limit of {limit:0.0e0}. Lower {keys}."));
        }
    }
}
