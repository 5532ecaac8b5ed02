namespace Slbpc.Node
{
    internal enum NodeRole
    {
        /// <summary>Sends a reading in each interval, at the power and rate that the table picks, and sleeps.</summary>
        Sender,

        /// <summary>Acknowledges and prints what arrives.</summary>
        Receiver,

        /// <summary>Sends at the cap and the slowest rate, and prints a log from which `slbpc init` makes a profile of this link.</summary>
        Survey,
    }
}
