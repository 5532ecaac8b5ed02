using Slbpc.Tables;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>The paper's three models, as the profiles that a user would write.</summary>
internal static class PaperModels
{
    public static Profile Illustrative(double dropCost) => Parse(Invariant($$"""
        radio = { powers = [2, 4, 6] }
        channel = { interference = [1], transition = [[1]], success = { form = "exponential", scale = 2 } }
        queue = { backlog = 20, deadline = 5 }
        cost = { power = 1, backlog = 1, drop = {{dropCost}} }
        """));

    /// <param name="change">The chance that the interference changes after a slot.</param>
    public static Profile Fading(double change) => Parse(Invariant($$"""
        radio = { powers = [0.1, 0.2, 0.4, 0.8] }
        channel.interference = [1, 2]
        channel.transition = [[{{1 - change:0.###}}, {{change}}], [{{change}}, {{1 - change:0.###}}]]
        channel.success = { form = "exponential", scale = 2 }
        queue = { backlog = 20, deadline = 5 }
        cost = { power = 1, backlog = 1, drop = 1 }
        """));

    public static Profile Detailed() => Parse("""
        radio = { powers = [0.5, 1, 2, 4, 8] }
        channel.interference = [8, 16]
        channel.transition = [[0.1, 0.9], [0.9, 0.1]]
        channel.success = { form = "exponential", scale = 1 }
        channel.steps_per_slot = 2
        queue = { backlog = 100, deadline = 3, arrival = 0.1 }
        cost = { power = 1, backlog = 1, drop = 1 }
        """);

    private static Profile Parse(string text) => Profile.Parse(text, "paper.toml");
}
