using System;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;

namespace Slbpc.Node
{
    internal delegate void LinePrinter(string line);

    /// <summary>The node's work, on any hardware. Every line that is not a frame or a packet begins with #.</summary>
    internal sealed class NodeApp
    {
        private const int PollMicroseconds = 1000;
        private const int RetryMicroseconds = 5000000;
        private const int SurveyIntervalMs = 6000;
        private const int AttemptsWithoutTable = 4;

        private readonly NodeRole _role;
        private readonly IRadioHardware _hardware;
        private readonly ISleepHardware _sleep;
        private readonly LinePrinter _print;
        private readonly LoRaRadio _radio;
        private readonly LinkSender? _sender;
        private readonly SleepCycle? _cycle;
        private readonly LinkReceiver? _receiver;
        private readonly byte[] _payload;
        private bool _radioStarted;

        public NodeApp(NodeSettings settings, IRadioHardware hardware, ISleepHardware sleep, byte[] table, LinePrinter print)
        {
            _role = settings.Role;
            _hardware = hardware;
            _sleep = sleep;
            _print = print;
            _radio = settings.Board.MakeRadio(hardware, settings.Radio);
            _payload = new byte[settings.Link.MaxPayloadBytes];
            if (_role == NodeRole.Receiver)
            {
                _receiver = new LinkReceiver(_radio, settings.Link);
            }
            else if (_role == NodeRole.Survey)
            {
                _sender = new LinkSender(_radio, settings.Link, _radio.MaxDbm, attempts: 1);
                _cycle = new SleepCycle(_sender, sleep, new SleepSettings(SurveyIntervalMs));
            }
            else
            {
                _sender = MakeSender(settings.Link, table);
                _sender.PacketDone = OnPacketDone;
                _cycle = new SleepCycle(_sender, sleep, settings.Sleep);
                if (sleep.WokeFromDeepSleep && !_cycle.Resumed)
                {
                    print("# the record was lost in sleep: starting cold");
                }
            }
        }

        /// <summary>One attempt of a sender and the sleep after it, or one poll of a receiver.</summary>
        public void Step()
        {
            if (!_radioStarted && !StartRadio())
            {
                _sleep.SleepLightly(RetryMicroseconds);
            }
            else if (_sender != null && _cycle != null)
            {
                Send(_sender, _cycle);
            }
            else if (_receiver != null)
            {
                Receive(_receiver);
            }
        }

        private LinkSender MakeSender(LinkSettings link, byte[] bytes)
        {
            TableError error = PolicyTable.TryLoad(bytes, out PolicyTable? table);
            string why = error == TableError.NewerVersion ? "The table needs a newer Slbpc.Runtime."
                : error == TableError.Truncated ? "The table is cut short."
                : "The table is damaged.";
            try
            {
                if (table != null)
                {
                    return new LinkSender(_radio, link, table);
                }
            }
            catch (ArgumentException misfit)
            {
                why = misfit.Message;
            }

            _print($"# {why} Sending at a fixed {_radio.MaxDbm} dBm.");
            return new LinkSender(_radio, link, _radio.MaxDbm, AttemptsWithoutTable);
        }

        private bool StartRadio()
        {
            try
            {
                _radio.Start();
                _radioStarted = true;
            }
            catch (InvalidOperationException absent)
            {
                _print("# " + absent.Message);
            }

            return _radioStarted;
        }

        private void Send(LinkSender sender, SleepCycle cycle)
        {
            // A survey goes only as fast as the duty cycle lets it.
            if (cycle.ReadingIsDue() && (_role != NodeRole.Survey || sender.Backlog == 0))
            {
                TakeReading(cycle.Readings);
                if (!sender.TryEnqueue(_payload, _payload.Length, out _))
                {
                    _print("# the queue is full: a reading is lost");
                }
            }

            SlotResult result = sender.RunSlot();
            string? line = result == SlotResult.RadioFault ? "# radio fault" : LinkLog.Line(sender, result);
            if (line != null)
            {
                _print(line);
            }

            cycle.Sleep();
        }

        /// <summary>Put your sensor here. This sends a count, lowest byte first.</summary>
        private void TakeReading(int count)
        {
            for (int at = 0; at < 4 && at < _payload.Length; at++)
            {
                _payload[at] = (byte)(count >> (8 * at));
            }
        }

        private void OnPacketDone(int id, bool acknowledged)
        {
            if (!acknowledged)
            {
                _print($"# packet {id} dropped");
            }
        }

        private void Receive(LinkReceiver receiver)
        {
            int length = receiver.Poll(_payload);
            if (length == LinkReceiver.NoPacket)
            {
                _hardware.Delay(PollMicroseconds);
            }
            else
            {
                _print(LinkLog.Line(receiver, _payload, length));
            }
        }
    }
}
