namespace Slbpc.Link
{
    /// <summary>A sender's frames as the CSV that <c>slbpc init --log</c> reads. Unlike the rest of the link, this allocates.</summary>
    public static class LinkLog
    {
        /// <summary>The first line.</summary>
        public const string Header = "seq,tx_dbm,rssi,snr,acked";

        /// <summary>The line for the slot just run, or null if it sent no frame.</summary>
        public static string? Row(LinkSender sender, SlotResult result)
        {
            if (result != SlotResult.Acknowledged && result != SlotResult.Unanswered)
            {
                return null;
            }

            string frame = Plain(sender.Counters.Frames) + "," + Plain(sender.PowerDbm) + ",";
            return result == SlotResult.Acknowledged ? frame + Plain(sender.RssiDbm) + "," + Plain(sender.SnrDb) + ",1" : frame + ",,0";
        }

        /// <summary>Some cultures have a minus sign of their own, and nanoFramework has no overload that takes a culture.</summary>
        private static string Plain(int value) => value < 0 ? "-" + (-value).ToString() : value.ToString();
    }
}
