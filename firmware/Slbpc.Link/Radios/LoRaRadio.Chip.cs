using System;

namespace Slbpc.Link.Radios
{
    // What each chip's driver supplies.
    public abstract partial class LoRaRadio
    {
        [Flags]
        private protected enum ChipEvents
        {
            None = 0,
            Sent = 1,
            Header = 2,
            Received = 4,
            Damaged = 8,
            Checked = 16,
            Detected = 32,
        }

        private protected int FrequencyHz { get; }

        /// <summary>False from a fault until the next reset.</summary>
        private protected bool IsSound => _sound;

        /// <summary>0 for 62.5 kHz up to 3 for 500 kHz. Both chips number these four in a row.</summary>
        private protected int BandwidthStep => Modulation.BandwidthHz == 500000 ? 3 : Modulation.BandwidthHz / 125000;

        /// <summary>Both chips give the SNR as a signed byte of quarter decibels.</summary>
        private protected static int SnrFromQuarters(int raw) => ((raw ^ 0x80) - 0x80 + 2) >> 2;

        private protected void Fail()
        {
            Faults += _sound ? 1 : 0;
            _sound = false;
        }

        private protected abstract bool IsPresent();

        private protected abstract string DescribeAbsence();

        /// <summary>Takes the chip from reset to LoRa standby.</summary>
        private protected abstract void Configure();

        /// <summary>False if the chip has lost what <see cref="Configure"/> set.</summary>
        private protected abstract bool IsConfigured();

        /// <summary>Sets <see cref="Modulation"/>, all but its preamble, on a chip in standby.</summary>
        private protected abstract void ApplyModulation();

        /// <summary>Starts looking for a preamble. Returns how long the chip needs before it begins.</summary>
        private protected abstract int StartDetection();

        private protected abstract void EnterStandby(bool fromSleep);

        private protected abstract void EnterSleep();

        private protected abstract void Load(byte[] frame, int length, int powerDbm);

        private protected abstract void StartTransmit(int timeoutMicroseconds);

        private protected abstract void StartListening();

        private protected abstract ChipEvents ReadEvents();

        private protected abstract void ClearEvents();

        /// <summary>Copies the frame and notes its RSSI and SNR. Returns its length, or <see cref="NoFrame"/> if it is unusable.</summary>
        private protected abstract int ReadFrame(byte[] buffer);

        private protected abstract int ReadChannelDbm();
    }
}
