using Slbpc.Tables;
using static System.FormattableString;

namespace Slbpc.Tests.Arrivals;

/// <summary>Small models with arrivals.</summary>
internal static class ArrivalProfiles
{
    public static Profile Of(
        double arrival, string deadline = "3", string channel = "", string cost = "power = 3, backlog = 1, drop = 6", int backlog = 6) =>
        Profile.Parse(Text(arrival, deadline, channel, $"cost = {{ {cost} }}", backlog), "arrivals.toml");

    public static string Text(double arrival, string deadline, string channel, string objective, int backlog = 6) => Invariant($$"""
        radio = { powers = [0.3, 1, 3] }
        queue = { backlog = {{backlog}}, deadline = {{deadline}}, arrival = {{arrival}} }
        {{objective}}
        [channel]
        interference = [1, 4]
        transition = [[0.8, 0.2], [0.35, 0.65]]
        success = { form = "exponential", scale = 1 }
        {{channel}}
        """);
}
