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

        public Bench(string chip, string receiverChip = null) =>
            Air = new TamperedAir(MakeChip(chip), MakeChip(receiverChip ?? chip), this);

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

        public static LoRaRadio Driver(VirtualChip chip, RadioSettings settings) =>
            chip is VirtualSx1262 ? new Sx1262(chip, settings) : new Sx1276(chip, settings);

        public static LinkSettings SenderLink(int seed = 0, byte address = SenderAddress) =>
            new LinkSettings(address) { Destination = ReceiverAddress, QueueCapacity = 4, Seed = seed };

        public static RatePlan Rates(int firstSf, int lastSf, int callMicroseconds = 400, int bandwidthHz = 125000)
        {
            var rates = new LoRaModulation[lastSf - firstSf + 1];
            for (int rate = 0; rate < rates.Length; rate++)
            {
                rates[rate] = new LoRaModulation(firstSf + rate, bandwidthHz);
            }

            return new RatePlan(rates, callMicroseconds);
        }

        /// <summary>Only an SX1262 takes any notice.</summary>
        public Bench WithTcxo()
        {
            Settings.TcxoMillivolts = 1800;
            if (Air.Sender is VirtualSx1262 sender && Air.Receiver is VirtualSx1262 receiver)
            {
                sender.HasTcxo = receiver.HasTcxo = true;
            }

            return this;
        }

        public Bench WithCallsOf(int microseconds)
        {
            Air.Sender.CallMicroseconds = Air.Receiver.CallMicroseconds = microseconds;
            return this;
        }

        /// <summary>Each step of the spreading factor hears 2.5 dB more.</summary>
        public bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb)
        {
            rssiDbm = powerDbm - PathLossDb;
            snrDb = rssiDbm - NoiseDbm > 10 ? 10 : rssiDbm - NoiseDbm;
            return rssiDbm >= SensitivityDbm - (5 * (modem.SpreadingFactor - 7) / 2);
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
            Sender = table == null
                ? new LinkSender(SenderRadio, link, 14, 3)
                : new LinkSender(SenderRadio, link, PolicyTable.Load(table));
            Sender.PacketDone = (id, acknowledged) => Notices += acknowledged ? "A" : "D";
        }

        /// <summary>A sender that keeps to one of the plan's rates, with that rate's long preamble.</summary>
        public void StartSenderAt(int rate, byte address = SenderAddress)
        {
            RatePlan plan = Settings.Rates;
            Settings.Rates = new RatePlan(new[] { plan.Data(rate) }, plan.TurnaroundMicroseconds / 25);
            StartSender(null, SenderLink(address: address));
            Settings.Rates = plan;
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
                bool sent = result == SlotResult.Acknowledged || result == SlotResult.Unanswered;
                powers += sent ? Air.Sender.LastFrame.PowerDbm.ToString() + " " : "- ";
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
