namespace Slbpc.Tables.Logs;

/// <summary>What a whole log or noise trace holds. Every figure is finite.</summary>
/// <param name="Attempts">Slots: attempts with the losses, or noise readings.</param>
/// <param name="Autocorrelation">Between the path gains, or the noise, of neighbouring slots; 1 if they never change.</param>
internal sealed record LogSummary(
    int Attempts, int Lost, int SkippedRows, double RssiMean, double RssiDeviation, double RssiMin, double RssiMax, double Autocorrelation)
{
    public static LogSummary Of(NoiseTrace trace) => Of(trace.Dbm, trace.Dbm, 0, trace.SkippedRows);

    public static LogSummary Of(PacketLog log) => Of(
        Array.ConvertAll(log.Attempts, attempt => attempt.RssiDbm),
        Array.ConvertAll(log.Attempts, attempt => attempt.RssiDbm - attempt.TxDbm),
        log.Attempts.Count(attempt => !attempt.Received),
        log.SkippedRows);

    private static LogSummary Of(float[] rssi, float[] channel, int lost, int skippedRows)
    {
        var (mean, variance, least, most) = Moments(rssi);
        return new LogSummary(rssi.Length, lost, skippedRows, mean, Math.Sqrt(variance), least, most, LagOneCorrelation(channel));
    }

    /// <summary>Over the readings that are not NaN.</summary>
    private static (double Mean, double Variance, double Least, double Most) Moments(float[] readings)
    {
        int count = 0;
        double sum = 0;
        double squares = 0;
        float least = float.MaxValue;
        float most = float.MinValue;
        foreach (float reading in readings)
        {
            if (!float.IsNaN(reading))
            {
                count++;
                sum += reading;
                squares += (double)reading * reading;
                least = Math.Min(least, reading);
                most = Math.Max(most, reading);
            }
        }

        double mean = sum / count;
        double variance = least == most ? 0 : Math.Max(0, (squares / count) - (mean * mean));
        return count == 0 ? default : (mean, variance, Math.Round((double)least, 3), Math.Round((double)most, 3));
    }

    private static double LagOneCorrelation(float[] readings)
    {
        var (mean, variance, _, _) = Moments(readings);
        int pairs = 0;
        double products = 0;
        for (int slot = 1; slot < readings.Length; slot++)
        {
            double product = (readings[slot - 1] - mean) * (readings[slot] - mean);
            if (!double.IsNaN(product))
            {
                pairs++;
                products += product;
            }
        }

        return variance < 1e-6 ? 1 : pairs == 0 ? 0 : Math.Clamp(products / pairs / variance, -1, 1);
    }
}
