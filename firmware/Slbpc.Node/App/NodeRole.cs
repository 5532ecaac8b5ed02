namespace Slbpc.Node
{
    internal enum NodeRole
    {
        /// <summary>Sends a reading now and then, at the power that the table picks.</summary>
        Sender,

        /// <summary>Acknowledges and prints what arrives.</summary>
        Receiver,

        /// <summary>Sends one frame in every slot at the cap and prints the log from which `slbpc init` makes the first profile.</summary>
        Survey,
    }
}
