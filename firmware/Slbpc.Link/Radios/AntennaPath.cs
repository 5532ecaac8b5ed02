namespace Slbpc.Link.Radios
{
    /// <summary>The position of an external RF switch.</summary>
    public enum AntennaPath
    {
        /// <summary>Neither path is powered.</summary>
        Off = 0,

        /// <summary>The antenna feeds the receiver.</summary>
        Receive = 1,

        /// <summary>The amplifier feeds the antenna.</summary>
        Transmit = 2,
    }
}
