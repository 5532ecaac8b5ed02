namespace Slbpc.Link.Radios
{
    /// <summary>All that a driver needs of a board: SPI, a few pins and time.</summary>
    public interface IRadioHardware
    {
        /// <summary>A clock that never goes back.</summary>
        long NowMicroseconds { get; }

        /// <summary>The SX1262's BUSY pin. The SX1276 driver never reads it.</summary>
        bool IsBusy { get; }

        /// <summary>
        /// One SPI transaction in mode 0, with chip select held.
        /// It sends the first <paramref name="length"/> bytes and replaces them with the answer.
        /// </summary>
        void Transfer(byte[] buffer, int length);

        /// <summary>Pulls the reset pin low, or releases it.</summary>
        void HoldReset(bool held);

        /// <summary>Sets an RF switch that is wired to the board's own pins. Does nothing where there is none.</summary>
        void SetAntenna(AntennaPath path);

        /// <summary>Waits at least this long.</summary>
        void Delay(int microseconds);
    }
}
