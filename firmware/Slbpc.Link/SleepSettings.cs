namespace Slbpc.Link
{
    /// <summary>When a sender wakes, and how it sleeps. A <see cref="SleepCycle"/> copies these when it is made.</summary>
    public sealed class SleepSettings
    {
        /// <summary>The shortest interval with deep sleep. Each deep sleep writes the record twice, so this bounds the wear.</summary>
        public const int ShortestDeepIntervalMs = 30000;

        /// <summary>Starts from light sleep, and a second between attempts.</summary>
        public SleepSettings(long intervalMs) => IntervalMs = intervalMs;

        /// <summary>From one reading to the next.</summary>
        public long IntervalMs { get; }

        /// <summary>The light sleep between attempts, unless the duty cycle needs more.</summary>
        public int RetryMs { get; set; } = 1000;

        /// <summary>Whether to sleep deeply between readings. It pays when a reboot costs less than an interval of light sleep.</summary>
        public bool SleepsDeeply { get; set; }

        /// <summary>How long the board takes to start again, by which a deep sleep is shortened.</summary>
        public int BootMs { get; set; }
    }
}
