namespace Slbpc.Runtime
{
    // The ways to report an ACK. Each turns what the radio said into the margin that the frame arrived with. They may be mixed.
    public sealed partial class PowerController
    {
        private const int MostSnrDb = 64;
        private const int NoSnr = int.MinValue;
        private const int MostMarginDb = 254;

        /// <summary>How many impossible readings have been ignored.</summary>
        public int IgnoredReadings { get; private set; }

        /// <summary>True while the readings are stuck, or contradicted by losses, so that only the outcomes steer the power.</summary>
        public bool ReadingsDistrusted => _learner != null && _learner.Check.IsDistrusted;

        /// <summary>
        /// Reports that the packet got through. <paramref name="rssiDbm"/> is the frame's RSSI at the receiver, as its ACK tells;
        /// or, where the table <see cref="PolicyTable.ReadsAckSignal"/>, the ACK's own.
        /// </summary>
        public void Acknowledged(int rssiDbm) => Report(rssiDbm, NoSnr);

        /// <summary>As <see cref="Acknowledged(int)"/>, with the SNR. The RSSI may be the signal's, or the packet's with the noise in it.</summary>
        public void Acknowledged(int rssiDbm, int snrDb)
        {
            bool isPossible = snrDb >= -MostSnrDb && snrDb <= MostSnrDb;
            IgnoredReadings += isPossible ? 0 : 1;
            Report(rssiDbm, isPossible ? snrDb : NoSnr);
        }

        /// <summary>Reports that the packet got through, with a LoRaWAN link check's margin over the least SNR that its rate needs.</summary>
        public void AcknowledgedWithMargin(int marginDb)
        {
            if (_level == Wait || marginDb < -MostSnrDb || marginDb > MostMarginDb)
            {
                Ignore();
                return;
            }

            if (_learner != null)
            {
                int reach = _table.ReachAt(_level);
                int margin = marginDb << TableFormat.FractionBits;

                // A saturated margin is only a lower bound.
                int expected = _guard.Probing || _estimator.Heard == 0 ? margin : _learner.ExpectedReading(reach);
                bool isBound = expected > margin && ReadingCheck.IsSaturated(margin + RequiredSnr());
                _learner.Check.Suspicion = 0;
                _learner.Read(reach, isBound ? expected : margin, Learner.FromSnr, _guard.Probing);
            }

            EndPacket();
        }

        /// <summary>Reports that the packet got through, by an ACK with no reading.</summary>
        public void Delivered()
        {
            if (_learner != null && _level != Wait)
            {
                _learner.Delivered(_table.ReachAt(_level), _guard.Probing);
            }

            EndPacket();
        }

        private void Report(int rssiDbm, int snrDb)
        {
            PolicyTable table = _table;
            int powerDbm = _level == Wait || !table.HasDbm ? 0 : table.DbmAt(_level);
            bool isAckSignal = table.LearningAt != 0 && table.ReadsAckSignal;
            int sentDbm = isAckSignal ? TableFormat.ReadSigned(table.Bytes, table.LearningAt + TableFormat.AckDbmAt) : powerDbm;
            int storedGain = _level == Wait ? -1 : _estimator.Stored(rssiDbm, sentDbm);
            if (storedGain < 0)
            {
                Ignore();
                return;
            }

            Learner? learner = _learner;
            if (learner == null)
            {
                _estimator.Acknowledged(storedGain);
                EndPacket();
                return;
            }

            int reach = table.ReachAt(_level);
            int margin = reach + ((rssiDbm - sentDbm) << TableFormat.FractionBits);
            if (snrDb != NoSnr)
            {
                margin = learner.Check.Combine(margin, ((snrDb + powerDbm - sentDbm) << TableFormat.FractionBits) - RequiredSnr(), snrDb);
            }

            // Below the noise a packet's RSSI stands still, and its SNR moves. An ACK's own signal does not follow our power at all.
            learner.Check.WatchForStuck((byte)(snrDb == NoSnr ? rssiDbm : rssiDbm + snrDb), sentDbm, _guard.Drops != 0 && !isAckSignal);

            // An ACK's own SNR tells of the sender's noise, and not of the receiver's.
            learner.Read(reach, margin, snrDb == NoSnr || isAckSignal ? Learner.FromRssi : Learner.FromSnr, _guard.Probing);
            EndPacket();
        }

        /// <summary>An impossible reading lowers nothing. Once losses have raised the power, though, only the outcomes can bring it down.</summary>
        private void Ignore()
        {
            IgnoredReadings++;
            if (_learner != null && (_retrying || _guard.Drops != 0))
            {
                _learner.Check.Suspicion = ReadingCheck.MaxSuspicion;
            }

            if (ReadingsDistrusted)
            {
                Delivered();
            }
            else
            {
                EndPacket();
            }
        }

        private void EndPacket()
        {
            _guard.Delivered(_guard.Drops == 0 || _learner == null || _learner.Source != Learner.FromRssi || _learner.Check.Doubt == 0);
            NextPacket();
        }

        private int RequiredSnr() => TableFormat.ReadInt16(_table.Bytes, _table.RecordOf(_table.RateAt(_level)) + TableFormat.RateSnrAt);
    }
}
