using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests.Support
{
    /// <summary>Two virtual boards, a path with a loss that the test sets, and the firmware on both.</summary>
    internal sealed class Bench : IVirtualChannel
    {
        public const int SensitivityDbm = -123;
        public const int SlotMicroseconds = 6000000;
        public const byte SenderAddress = 2;
        public const byte ReceiverAddress = 1;

        private readonly byte[] _payload = new byte[Frame.MaxPayloadBytes];

        public Bench(string chip, string receiverChip = null) => Air = new TamperedAir(MakeChip(chip), MakeChip(receiverChip ?? chip), this);

        public TamperedAir Air { get; }

        public RadioSettings Settings { get; set; } = new RadioSettings(868100000) { CapDbm = 20, DutyCyclePermille = 1000 };

        public int PathLossDb { get; set; } = 100;

        public int NoiseDbm { get; set; } = -117;

        public LoRaRadio SenderRadio { get; private set; }

        public LinkSender Sender { get; private set; }

        public LinkReceiver Receiver { get; private set; }

        /// <summary>Each payload that reached the receiving app, in hex, with a space after it.</summary>
        public string Delivered { get; private set; } = string.Empty;

        /// <summary>A letter for each notice to the sending app: A for acknowledged, D for dropped.</summary>
        public string Notices { get; private set; } = string.Empty;

        public static LoRaRadio Driver(VirtualChip chip, RadioSettings settings) => chip is VirtualSx1262 ? new Sx1262(chip, settings) : new Sx1276(chip, settings);

        public static LinkSettings SenderLink(int seed = 0) => new LinkSettings(SenderAddress) { Destination = ReceiverAddress, QueueCapacity = 4, Seed = seed };

        public bool Carries(int powerDbm, out int rssiDbm, out int snrDb)
        {
            rssiDbm = powerDbm - PathLossDb;
            snrDb = rssiDbm - NoiseDbm > 10 ? 10 : rssiDbm - NoiseDbm;
            return rssiDbm >= SensitivityDbm;
        }

        public LoRaRadio StartRadio(VirtualChip chip)
        {
            LoRaRadio radio = Driver(chip, Settings);
            radio.Start();
            return radio;
        }

        /// <summary>Starts both ends. Without a table the sender makes 3 attempts at 14 dBm.</summary>
        public Bench Start(byte[] table = null)
        {
            StartReceiver();
            StartSender(table, SenderLink());
            return this;
        }

        public void StartSender(byte[] table, LinkSettings link)
        {
            SenderRadio = StartRadio(Air.Sender);
            Sender = table == null ? new LinkSender(SenderRadio, link, 14, 3) : new LinkSender(SenderRadio, link, PolicyTable.Load(table));
            Sender.PacketDone = (id, acknowledged) => Notices += acknowledged ? "A" : "D";
        }

        public void StartReceiver(LinkSettings link = null)
        {
            Air.Receiver.WaitUntil(Air.Sender.NowMicroseconds);
            Receiver = new LinkReceiver(StartRadio(Air.Receiver), link ?? new LinkSettings(ReceiverAddress));
            Air.PollReceiver = Poll;
            Poll();
        }

        public SlotResult Slot()
        {
            Air.Sender.Delay(SlotMicroseconds);
            return Sender.RunSlot();
        }

        public void Enqueue(byte value) => Assert.IsTrue(Sender.TryEnqueue(new[] { value }, 1, out _));

        /// <summary>Sends one packet to its end, and returns the power of each frame, with a space after it.</summary>
        public string Send(byte value)
        {
            Enqueue(value);
            string powers = string.Empty;
            for (int slot = 0; Sender.Backlog > 0; slot++)
            {
                Assert.IsTrue(slot < 100, "The packet never left the queue.");
                SlotResult result = Slot();
                powers += result == SlotResult.Acknowledged || result == SlotResult.Unanswered ? Air.Sender.LastFrame.PowerDbm.ToString() + " " : "- ";
            }

            return powers;
        }

        private static VirtualChip MakeChip(string name) => name == "sx1262" ? new VirtualSx1262() : new VirtualSx1276();

        private void Poll()
        {
            int length = Receiver.Poll(_payload);
            if (length != LinkReceiver.NoPacket)
            {
                Delivered += Check.Hex(_payload, length) + " ";
            }
        }
    }
}
