using System.Buffers.Binary;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Fuzz;

/// <summary>
/// The firmware's sender and receiver exchange packets on virtual chips until one frame or ACK is spoilt in the air.
/// Only a well-formed frame may be delivered, and only the right ACK believed. The layout is that of docs/frames.md.
/// </summary>
internal sealed class FrameFuzzer : Fuzzer
{
    private const byte ReceiverAddress = 1;
    private const byte SenderAddress = 2;
    private const int DataKind = 0xA0;
    private const int AckKind = 0xC0;
    private const int CapDbm = 12;
    private const int Slots = 4;

    private readonly PolicyTable _table = TableBuilder.Build(Samples.Read(Samples.LogProfile)).Open();

    protected override Outcome Run(Random random)
    {
        var air = new SpoilingAir(MakeChip(random), MakeChip(random));
        int longest = random.Pick(1, 8, 32, Frame.MaxPayloadBytes);
        var receiver = new LinkReceiver(Start(air.Receiver), new LinkSettings(ReceiverAddress) { MaxPayloadBytes = longest });
        var link = new LinkSettings(SenderAddress) { Destination = ReceiverAddress, MaxPayloadBytes = longest, Seed = random.Next() };
        var sender = new LinkSender(Start(air.Sender), link, _table);
        byte[] payload = new byte[longest];
        int delivered = 0;
        air.PollReceiver = () =>
        {
            if (receiver.Poll(payload) is int length and not LinkReceiver.NoPacket)
            {
                delivered++;
                Expect(IsWellFormed(air.LastData, DataKind, ReceiverAddress), "only a well-formed frame is delivered");
                Expect(payload.AsSpan(0, length).SequenceEqual(air.LastData.AsSpan(7..^2)), "the payload is the frame's");
            }
        };
        air.PollReceiver();

        int spoiltSlot = random.Next(Slots - 1);
        VirtualChip victim = random.Pick(air.Sender, air.Receiver);
        var outcome = Outcome.Refused;
        for (int slot = 0; slot < Slots; slot++)
        {
            random.NextBytes(payload);
            sender.TryEnqueue(payload, random.Next(longest) + 1, out _);
            air.Spoil = (chip, bytes) => slot == spoiltSlot && chip == victim ? Input = Spoil(bytes, random) : bytes;
            air.Sender.Delay(6_000_000);
            int before = delivered;
            bool acknowledged = sender.RunSlot() == SlotResult.Acknowledged;
            Expect(air.Sender.LastFrame.PowerDbm <= CapDbm, "the power is within the cap");
            Expect(!acknowledged || Answers(air.LastAck, air.Sender.LastFrame.Bytes), "only the packet's own ACK is believed");
            Expect(acknowledged || slot == spoiltSlot, "one bad frame costs one slot at most");
            outcome = slot == spoiltSlot && (victim == air.Sender ? acknowledged : delivered > before) ? Outcome.Accepted : outcome;
        }

        return outcome;
    }

    private static VirtualChip MakeChip(Random random) => random.OneIn(2) ? new VirtualSx1262() : new VirtualSx1276();

    private static LoRaRadio Start(VirtualChip chip)
    {
        var settings = new RadioSettings(868_100_000) { CapDbm = CapDbm, DutyCyclePermille = 1000 };
        LoRaRadio radio = chip is VirtualSx1262 ? new Sx1262(chip, settings) : new Sx1276(chip, settings);
        radio.Start();
        return radio;
    }

    private static ushort Check(ReadOnlySpan<byte> bytes) => (ushort)Crc.Of(bytes, 0xA001, 0xFFFF);

    private static bool IsWellFormed(byte[] frame, int kind, int destination) =>
        frame.Length >= Frame.OverheadBytes && (frame[0] & 0xE0) == kind && frame[1] == destination && Check(frame) == 0;

    private static bool Answers(byte[] ack, byte[] data) =>
        ack.Length == Frame.AckBytes && IsWellFormed(ack, AckKind, SenderAddress) && ack[2] == ReceiverAddress
        && ack.AsSpan(3, 3).SequenceEqual(data.AsSpan(3, 3));

    private static byte[] Spoil(byte[] sound, Random random)
    {
        byte[] frame = random.OneIn(10)
            ? [.. Enumerable.Range(0, random.Next(256)).Select(_ => (byte)random.Next(256))]
            : random.Mutate(sound);
        frame = frame[..Math.Min(frame.Length, LoRaModulation.MaxFrameBytes)];
        if (frame.Length >= 2 && !random.OneIn(3))
        {
            BinaryPrimitives.WriteUInt16LittleEndian(frame.AsSpan(^2), Check(frame.AsSpan(..^2)));
        }

        return frame;
    }

    private sealed class ClearChannel : IVirtualChannel
    {
        public int NoiseDbm => -117;

        public bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb)
        {
            (rssiDbm, snrDb) = (powerDbm - 110, 8);
            return true;
        }
    }

    private sealed class SpoilingAir(VirtualChip sender, VirtualChip receiver) : VirtualAir(sender, receiver, new ClearChannel())
    {
        public Func<VirtualChip, byte[], byte[]> Spoil { get; set; }

        public byte[] LastData { get; private set; }

        public byte[] LastAck { get; private set; }

        protected override void Arrive(VirtualChip chip, AirFrame frame)
        {
            byte[] bytes = Spoil(chip, frame.Bytes);
            (LastData, LastAck) = chip == Receiver ? (bytes, []) : (LastData, bytes);
            base.Arrive(chip, frame.With(bytes));
        }
    }
}
