using Slbpc.Link.Radios;

namespace Slbpc.DeviceBenchmark
{
    /// <summary>A board that takes no memory, so that a driver can be made and weighed.</summary>
    internal sealed class SilentBoard : IRadioHardware
    {
        public long NowMicroseconds => 0;

        public bool IsBusy => false;

        public void Transfer(byte[] buffer, int length)
        {
        }

        public void HoldReset(bool held)
        {
        }

        public void SetAntenna(AntennaPath path)
        {
        }

        public void Delay(int microseconds)
        {
        }
    }
}
