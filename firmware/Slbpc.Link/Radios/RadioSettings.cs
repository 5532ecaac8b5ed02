namespace Slbpc.Link.Radios
{
    /// <summary>A radio's channel, legal limits and wiring. A driver copies these when it is made.</summary>
    public sealed class RadioSettings
    {
        /// <summary>Starts from SF7 at 125 kHz, a cap of 14 dBm and a duty cycle of 1%.</summary>
        public RadioSettings(int frequencyHz) => FrequencyHz = frequencyHz;

        /// <summary>The carrier.</summary>
        public int FrequencyHz { get; }

        /// <summary>The modulation, on a link of one rate.</summary>
        public LoRaModulation Modulation { get; set; } = new LoRaModulation();

        /// <summary>Several rates, or slower SPI calls than usual. If set, it takes the place of <see cref="Modulation"/>.</summary>
        public RatePlan? Rates { get; set; }

        /// <summary>The most that may leave the antenna. No frame's power plus <see cref="GainDb"/> exceeds it.</summary>
        public int CapDbm { get; set; } = 14;

        /// <summary>What an external amplifier and the antenna add to the chip's power, rounded up.</summary>
        public int GainDb { get; set; }

        /// <summary>The share of any hour that may be spent sending, in thousandths: 1 to 1000, where 1000 is no limit.</summary>
        public int DutyCyclePermille { get; set; } = 10;

        /// <summary>The amplifier's current limit, 45 to 150 mA. Less than the default starves the top levels.</summary>
        public int CurrentLimitMa { get; set; } = 140;

        /// <summary>
        /// SX1262 only: the voltage that DIO3 gives a TCXO (1600, 1700, 1800, 2200, 2400, 2700, 3000 or 3300), or 0 for a crystal.
        /// </summary>
        public int TcxoMillivolts { get; set; }

        /// <summary>SX1276 only: whether a TCXO, which the board must power, takes the place of the crystal.</summary>
        public bool HasTcxo { get; set; }

        /// <summary>SX1262 only: whether DIO2 drives the RF switch.</summary>
        public bool Dio2DrivesSwitch { get; set; } = true;

        /// <summary>SX1262 only: false for a module without the DC-DC converter's inductor.</summary>
        public bool UseDcDc { get; set; } = true;
    }
}
