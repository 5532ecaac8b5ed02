namespace Slbpc.Link.Radios
{
    // Channel activity detection. These steps make few SPI calls, since every sender's preamble must outlast them.
    public abstract partial class LoRaRadio
    {
        private bool _idleAfterCheck;
        private long _checkEndsAt;

        /// <summary>Starts looking for a preamble at a rate, and returns at once.</summary>
        internal void StartCheck(LoRaModulation modulation)
        {
            Tune(modulation);
            if (!(_sound && _idleAfterCheck))
            {
                if (!StandBy())
                {
                    return;
                }

                Hardware.SetAntenna(AntennaPath.Receive);
            }

            _idleAfterCheck = false;
            Retune();
            ClearEvents();
            int delay = StartDetection();
            _checkEndsAt = Hardware.NowMicroseconds + delay + modulation.DetectionMicroseconds;
        }

        /// <summary>Waits for the check to end, and tells whether it found a preamble. A chip that was reset never ends it.</summary>
        internal bool FinishCheck()
        {
            long left = _checkEndsAt - Hardware.NowMicroseconds;
            if (left > 0)
            {
                Hardware.Delay((int)left);
            }

            ChipEvents events = Await(ChipEvents.Checked, (Modulation.DetectionMicroseconds / 2) + GraceMicroseconds);
            _idleAfterCheck = events != ChipEvents.None;
            return (events & ChipEvents.Detected) != 0;
        }
    }
}
