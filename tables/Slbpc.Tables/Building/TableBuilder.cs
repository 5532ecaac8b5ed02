using Slbpc.Tables.Building;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables;

/// <summary>Turns a profile into a table.</summary>
public static class TableBuilder
{
    /// <summary>Solves the profile, fitting a real link to the whole of its log.</summary>
    /// <exception cref="InputException">The profile is past a limit, or its queue cannot drain.</exception>
    /// <exception cref="GoalOutOfReachException">No table meets the profile's goal.</exception>
    public static BuiltTable Build(Profile profile) => Build(profile, firstHalfOnly: false);

    /// <param name="profile">The profile.</param>
    /// <param name="firstHalfOnly">Keeps the second half of a log unseen, and does its best for a goal out of reach on the first.</param>
    internal static BuiltTable Build(Profile profile, bool firstHalfOnly)
    {
        try
        {
            BuiltTable table = profile.Channel switch
            {
                NoiseChannel channel => new NoiseBuilder(profile, channel, firstHalfOnly).Build(),
                LoggedChannel channel => new LearningBuilder(profile, LinkEvidence.Of(profile, channel, firstHalfOnly)).Build(),
                AnyLinkChannel channel => new LearningBuilder(profile, LinkEvidence.Of(profile, channel)).Build(),
                _ => new MarkovBuilder(profile, (MarkovChannel)profile.Channel).Build(),
            };
            table.Warnings = [.. profile.Warnings, .. table.Warnings];
            return table;
        }
        catch (UnsolvableException error)
        {
            throw new InputException(profile.Path, error.Message);
        }
    }
}
