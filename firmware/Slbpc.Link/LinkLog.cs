namespace Slbpc.Link
{
    /// <summary>Frames as lines that <c>slbpc init --log</c> reads. Unlike the rest of the link, this allocates.</summary>
    public static class LinkLog
    {
        /// <summary>The first line of the CSV.</summary>
        public const string Header = "seq,tx_dbm,rssi,snr,acked";

        /// <summary>The row of the CSV for the slot just run, or null if it sent no frame.</summary>
        public static string? Row(LinkSender sender, SlotResult result)
        {
            if (result != SlotResult.Acknowledged && result != SlotResult.Unanswered)
            {
                return null;
            }

            string frame = Plain(sender.Counters.Frames) + "," + Plain(sender.PowerDbm) + ",";
            return result == SlotResult.Acknowledged ? frame + Plain(sender.RssiDbm) + "," + Plain(sender.SnrDb) + ",1" : frame + ",,0";
        }

        /// <summary>The slot just run as name=value pairs, which need no header; null if it sent no frame.</summary>
        public static string? Line(LinkSender sender, SlotResult result)
        {
            if (result != SlotResult.Acknowledged && result != SlotResult.Unanswered)
            {
                return null;
            }

            string frame = Sent(sender.Counters.Frames, sender.PowerDbm, sender.Modulation);
            return frame + (result == SlotResult.Acknowledged ? Heard(sender.RssiDbm, sender.SnrDb) + " acked=1" : " acked=0");
        }

        /// <summary>The packet just received as name=value pairs, with its payload in hexadecimal.</summary>
        public static string Line(LinkReceiver receiver, byte[] payload, int length)
        {
            string hex = string.Empty;
            for (int at = 0; at < length; at++)
            {
                hex += payload[at].ToString("X2");
            }

            string frame = Sent(receiver.Sequence, receiver.PowerDbm, receiver.Modulation);
            return "sender=" + Plain(receiver.Source) + " " + frame + Heard(receiver.RssiDbm, receiver.SnrDb) + " payload=" + hex;
        }

        private static string Sent(int number, int powerDbm, LoRaModulation rate)
        {
            string kilohertz = Plain(rate.BandwidthHz / 1000) + (rate.BandwidthHz % 1000 == 0 ? string.Empty : ".5");
            return "seq=" + Plain(number) + " tx_dbm=" + Plain(powerDbm) + " sf=" + Plain(rate.SpreadingFactor) + " bw_khz=" + kilohertz;
        }

        private static string Heard(int rssiDbm, int snrDb) => " rssi=" + Plain(rssiDbm) + " snr=" + Plain(snrDb);

        /// <summary>Some cultures have a minus sign of their own, and nanoFramework has no overload that takes a culture.</summary>
        private static string Plain(int value) => value < 0 ? "-" + (-value).ToString() : value.ToString();
    }
}
