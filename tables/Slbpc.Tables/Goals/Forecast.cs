using Slbpc.Tables.Evaluation;

namespace Slbpc.Tables.Goals;

/// <summary>What a policy should achieve: exactly in an abstract model, or as replayed on data that it was not fitted to.</summary>
internal sealed record Forecast(double Delivery, double EnergyPerDelivered, double MeanDelaySlots)
{
    /// <summary>The standard errors; 0 where the figures are exact.</summary>
    public double DeliveryError { get; init; }

    public double DelayError { get; init; }

    /// <summary>The energy per delivered packet at full power, on the same data.</summary>
    public double? FullPowerEnergy { get; init; }

    public static Forecast Of(Totals totals) => new(totals.Delivery, totals.EnergyPerDelivered, totals.MeanDelaySlots);

    public static Forecast Of(Tally[] blocks)
    {
        Tally all = Tally.Sum(blocks);
        double Error(Func<Tally, double> figure) => Tally.StandardError(blocks, figure) is var error && double.IsFinite(error) ? error : 0;
        return new Forecast(all.Packets > 0 ? all.Delivery : 0, all.EnergyPerDelivered, all.MeanDelaySlots)
        {
            DeliveryError = Error(tally => tally.Delivery),
            DelayError = Error(tally => tally.MeanDelaySlots),
        };
    }
}
