using Slbpc.Link;
using Slbpc.Tables.Radios;
using Slbpc.VirtualRadio;
using static System.FormattableString;

namespace Slbpc.Cli.Hardware;

/// <summary>What `slbpc run` accepts, but the user should hear of.</summary>
internal static class RunWarnings
{
    /// <param name="plan">What will run.</param>
    /// <param name="receiverIsNode">Whether the profile itself says so.</param>
    public static IEnumerable<string> Before(LinkPlan plan, bool receiverIsNode)
    {
        RatePlan rates = plan.Setup.Rates;
        if (rates.Count > 1 && !receiverIsNode)
        {
            yield return "The firmware's receiver scans the rates, which lengthens every preamble. "
                + "For `emulate` and `build` to count that too, put receiver = \"node\" under [node].";
        }

        bool Differs(double milliseconds, int microseconds) => Math.Abs((1000 * milliseconds) - microseconds) > 1;
        bool HasOwnTimes(Rate rate, int index) => Differs(rate.AirTimeMs, rates.Data(index).AirTimeMicroseconds(plan.Radio.FrameBytes))
            || Differs(rate.AckListenMs, rates.AckListenMicroseconds(index));
        if (plan.Radio.Rates.Where(HasOwnTimes).Any() || Differs(plan.Radio.SenseMs, Frame.SenseMicroseconds))
        {
            yield return "The profile gives timings of its own, but the firmware's follow from the modulation. "
                + "The energy will differ from `emulate`.";
        }
    }

    public static IEnumerable<string> OnHardware(LinkPlan plan, double callMicroseconds)
    {
        if (plan.Radio.Region == null)
        {
            yield return "The profile has no radio.region, so nothing checks that this channel and power are legal.";
        }

        if (callMicroseconds > plan.Profile.Network.CallMicroseconds)
        {
            double needed = Math.Ceiling(callMicroseconds / 100) / 10;
            yield return Invariant($"An SPI call takes about {needed} ms here, so frames or ACKs may be missed. ")
                + Invariant($"Give both ends --spi-call-ms {needed} or more.");
        }
    }
}
