using System;
using Slbpc.Link.Radios;
using Slbpc.Runtime;

namespace Slbpc.Link
{
    /// <summary>Picks each attempt's power and rate, from a table or fixed, and takes what came of it.</summary>
    internal sealed class SlotChooser
    {
        private readonly LoRaRadio _radio;
        private readonly PolicyTable? _table;
        private readonly PowerController? _controller;
        private readonly int _fixedAttempts;
        private int _attemptsUsed;

        public SlotChooser(LoRaRadio radio, PolicyTable table, Scheme scheme, int seed)
        {
            Require.That(table.HasDbm, "The table is of an abstract model and has no dBm. Build it from a profile with a [radio].");
            RequirePowersFit(radio, table);
            _radio = radio;
            _table = table;
            _controller = new PowerController(table, scheme, unchecked((uint)seed));
            Require.That(_controller.LimitPower(radio.MaxDbm), $"The table has no level within the cap of {radio.MaxDbm} dBm.");
            if (table.RateCount > 1)
            {
                LimitToSharedRates(table, _controller);
            }
            else
            {
                // A table of one rate says only how much power a reading calls for. On a link of one rate, that is the rate meant.
                int shared = RateOfLevel(table, 0);
                Require.That(shared >= 0 || radio.Rates.Count == 1, "The table's rate is not one of the link's. Build it for those rates.");
                Rate = shared < 0 ? 0 : shared;
            }
        }

        /// <summary>Always this power, at the most sensitive rate.</summary>
        public SlotChooser(LoRaRadio radio, int powerDbm, int attempts)
        {
            Require.That(attempts >= 1, "A packet needs at least one attempt.");
            _radio = radio;
            _fixedAttempts = attempts;
            PowerDbm = radio.Limit(powerDbm);
            Rate = radio.Rates.Count - 1;
        }

        public int PowerDbm { get; private set; }

        /// <summary>Numbered as in the radio's plan.</summary>
        public int Rate { get; private set; }

        public bool Senses => _controller != null && _controller.Senses;

        public int IgnoredReadings => _controller == null ? 0 : _controller.IgnoredReadings;

        /// <summary>Sets the power and the rate. Returns false if the slot is to pass with nothing sent.</summary>
        public bool Choose(int backlog)
        {
            if (_table == null || _controller == null)
            {
                return true;
            }

            int level = _controller.Senses ? _controller.Choose(backlog, ReadNoiseDbm()) : _controller.Choose(backlog);
            if (level == PowerController.Wait)
            {
                return false;
            }

            PowerDbm = _table.PowerDbm(level);
            Rate = _table.RateCount > 1 ? RateOfLevel(_table, level) : Rate;
            return true;
        }

        /// <summary>Takes the frame's readings, which the ACK carried. The ACK's own are still in the radio.</summary>
        public void Acknowledged(int rssiDbm, int snrDb)
        {
            _attemptsUsed = 0;
            if (_table != null && _table.ReadsAckSignal)
            {
                _controller?.Acknowledged(_radio.RssiDbm);
            }
            else
            {
                _controller?.Acknowledged(rssiDbm, snrDb);
            }
        }

        /// <summary>Returns whether that was the packet's last attempt.</summary>
        public bool Lost()
        {
            if (_controller != null)
            {
                return _controller.Lost();
            }

            _attemptsUsed = (_attemptsUsed + 1) % _fixedAttempts;
            return _attemptsUsed == 0;
        }

        public void Save(byte[] bytes, int at)
        {
            Array.Clear(bytes, at, PowerController.StateBytes);
            _controller?.Save(bytes, at);
        }

        public bool TryRestore(byte[] bytes, int at) => _controller == null || _controller.Restore(bytes, at);

        private static void RequirePowersFit(LoRaRadio radio, PolicyTable table)
        {
            // With several rates, the levels after the rungs are every power at every rate, in order.
            int strongest = table.PowerDbm(table.LevelCount - 1);
            int weakest = table.PowerDbm(table.LevelCount > table.RungCount ? table.RungCount : 0);
            Require.That(
                weakest >= radio.MinDbm && strongest <= radio.ChipMaxDbm,
                $"The table's levels, {weakest} to {strongest} dBm, do not fit this radio's {radio.MinDbm} to {radio.ChipMaxDbm} dBm.");
        }

        private void LimitToSharedRates(PolicyTable table, PowerController controller)
        {
            int first = -1;
            int count = 0;
            for (int rate = 0; rate < table.RateCount; rate++)
            {
                if (RateOfLevel(table, table.LevelOfRate(rate)) >= 0)
                {
                    first = first < 0 ? rate : first;
                    Require.That(rate == first + count, "The link's rates must be neighbours in the table. Build it for those rates.");
                    count++;
                }
            }

            Require.That(count > 0 && controller.LimitRate(first, first + count - 1), "The table has none of the link's rates.");
        }

        private int RateOfLevel(PolicyTable table, int level) => _radio.Rates.Find(table.SpreadingFactor(level), table.BandwidthHz(level));

        /// <summary>A table's noise is that in its first rate's bandwidth.</summary>
        private int ReadNoiseDbm()
        {
            _radio.Tune(_radio.Rates.Ack(0));
            return _radio.ReadNoiseDbm();
        }
    }
}
