using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests.Support
{
    /// <summary>Returns the frame to pass on, or null to lose it.</summary>
    internal delegate AirFrame Tamper(AirFrame frame);

    /// <summary>Air in which a test can lose or change frames.</summary>
    internal sealed class TamperedAir : VirtualAir
    {
        public TamperedAir(VirtualChip sender, VirtualChip receiver, IVirtualChannel channel)
            : base(sender, receiver, channel)
        {
        }

        public Tamper OnData { get; set; }

        public Tamper OnAck { get; set; }

        protected override void Arrive(VirtualChip chip, AirFrame frame)
        {
            Tamper tamper = chip == Receiver ? OnData : OnAck;
            frame = tamper == null ? frame : tamper(frame);
            if (frame != null)
            {
                base.Arrive(chip, frame);
            }
        }
    }
}
