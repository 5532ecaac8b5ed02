using System;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;

namespace Slbpc.Node
{
    internal delegate void LinePrinter(string line);

    /// <summary>The node's work, on any hardware. Every line that is not a row of the link log begins with #.</summary>
    internal sealed class NodeApp
    {
        private const int PollMicroseconds = 1000;
        private const int RetryMicroseconds = 5000000;

        private readonly NodeSettings _settings;
        private readonly IRadioHardware _hardware;
        private readonly LinePrinter _print;
        private readonly LoRaRadio _radio;
        private readonly LinkSender? _sender;
        private readonly LinkReceiver? _receiver;
        private readonly byte[] _payload = new byte[NodeSettings.PayloadBytes];
        private bool _radioStarted;
        private int _slotsToPacket;
        private int _readings;

        public NodeApp(NodeSettings settings, IRadioHardware hardware, byte[] table, int seed, LinePrinter print)
        {
            _settings = settings;
            _hardware = hardware;
            _print = print;
            _radio = settings.Board.MakeRadio(hardware, settings.Radio);
            LinkSettings link = settings.Link(seed);
            if (settings.Role == NodeRole.Receiver)
            {
                _receiver = new LinkReceiver(_radio, link);
                return;
            }

            _sender = settings.Role == NodeRole.Survey ? new LinkSender(_radio, link, _radio.MaxDbm, attempts: 1) : MakeSender(link, table);
            _sender.PacketDone = (id, acknowledged) =>
            {
                if (!acknowledged && settings.Role == NodeRole.Sender)
                {
                    print($"# packet {id} dropped");
                }
            };
            if (PrintsLog)
            {
                print(LinkLog.Header);
            }
        }

        private bool PrintsLog => _settings.PrintsLog || _settings.Role == NodeRole.Survey;

        /// <summary>One slot of a sender, or one poll of a receiver.</summary>
        public void Step()
        {
            if (!_radioStarted && !StartRadio())
            {
                _hardware.Delay(RetryMicroseconds);
            }
            else if (_sender != null)
            {
                Send(_sender);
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

            int safeDbm = _settings.SafeDbm > _radio.MaxDbm ? _radio.MaxDbm : _settings.SafeDbm < _radio.MinDbm ? _radio.MinDbm : _settings.SafeDbm;
            _print($"# {why} Sending at a fixed {safeDbm} dBm.");
            return new LinkSender(_radio, link, safeDbm, _settings.SafeAttempts);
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

        private void Send(LinkSender sender)
        {
            long slotEnd = _hardware.NowMicroseconds + (_settings.SlotMs * 1000L);
            if (_settings.Role == NodeRole.Survey ? sender.Backlog == 0 : _slotsToPacket-- == 0)
            {
                _slotsToPacket = _settings.SlotsPerPacket - 1;
                TakeReading();
                if (!sender.TryEnqueue(_payload, _payload.Length, out _))
                {
                    _print("# the queue is full: a reading is lost");
                }
            }

            SlotResult result = sender.RunSlot();
            string? row = result == SlotResult.RadioFault ? "# radio fault" : PrintsLog ? LinkLog.Row(sender, result) : null;
            if (row != null)
            {
                _print(row);
            }

            for (long left; (left = slotEnd - _hardware.NowMicroseconds) > 0;)
            {
                _hardware.Delay(left < int.MaxValue ? (int)left : int.MaxValue);
            }
        }

        /// <summary>Put your sensor here. This sends a count, lowest byte first.</summary>
        private void TakeReading()
        {
            _readings++;
            for (int at = 0; at < 4; at++)
            {
                _payload[at] = (byte)(_readings >> (8 * at));
            }
        }

        private void Receive(LinkReceiver receiver)
        {
            int length = receiver.Poll(_payload);
            if (length == LinkReceiver.NoPacket)
            {
                _hardware.Delay(PollMicroseconds);
                return;
            }

            string hex = string.Empty;
            for (int at = 0; at < length; at++)
            {
                hex += _payload[at].ToString("X2");
            }

            _print($"# from {receiver.Source}: {hex}, sent at {receiver.PowerDbm} dBm, heard at {receiver.RssiDbm} dBm");
        }
    }
}
