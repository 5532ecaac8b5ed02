using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Goals;

/// <summary>Whether a forecast is good enough for a goal to hold on new data too.</summary>
/// <param name="goal">The goal.</param>
/// <param name="fullPower">The best there is, on the same data.</param>
/// <param name="packets">How many packets a forecast rests on; infinite if it is exact.</param>
internal sealed class GoalTest(Goal goal, Forecast fullPower, double packets)
{
    /// <summary>One-sided 95%, for the difference between the forecast and another sample as large.</summary>
    private static readonly double ErrorsOfMargin = 1.645 * Math.Sqrt(2);

    /// <summary>
    /// Where the margin asks for more than full power gives, a policy may still use this share of the room between that and the goal.
    /// </summary>
    private const double LeastShareOfRoom = 0.15;

    public bool LimitsDelay => goal.MeanDelaySlots != null;

    public bool Passes(Forecast forecast) => Delivers(forecast) && IsPrompt(forecast);

    public bool Delivers(Forecast forecast)
    {
        // A forecast that happened to meet no drops has no spread, but is not therefore certain.
        double error = Math.Max(forecast.DeliveryError, Math.Sqrt(goal.Delivery * (1 - goal.Delivery) / packets));

        // Nor does one drop more than full power's say that a policy is worse.
        return IsWithin(1 - forecast.Delivery, error, 1 - goal.Delivery, 1 - fullPower.Delivery)
            || fullPower.Delivery - forecast.Delivery <= Math.Min(1.5 / packets, Math.Abs(fullPower.Delivery - goal.Delivery) / 2);
    }

    private bool IsPrompt(Forecast forecast) =>
        goal.MeanDelaySlots is not { } limit || IsWithin(forecast.MeanDelaySlots, forecast.DelayError, limit, fullPower.MeanDelaySlots);

    private static bool IsWithin(double figure, double error, double limit, double best) =>
        figure <= Math.Max(limit - (ErrorsOfMargin * error), best + (LeastShareOfRoom * Math.Abs(limit - best))) + 1e-12;
}
