namespace Slbpc.Runtime
{
    // The ways to report an ACK. Each turns what the radio said into the margin that the frame arrived with. They may be mixed.
    public sealed partial class PowerController
    {
        private const int MostSnrDb = 64;
        private const int NoSnr = -128;
        private const int MostMarginDb = 254;
        private const int NoMargin = int.MinValue;

        /// <summary>How many impossible readings have been ignored.</summary>
        public int IgnoredReadings { get; private set; }

        /// <summary>True while the readings are stuck, or contradicted by losses, so that only the outcomes steer the power.</summary>
        public bool ReadingsDistrusted => _learner != null && _learner.Check.IsDistrusted;

        /// <summary>
        /// Reports that the packet got through. <paramref name="rssiDbm"/> is the frame's RSSI at the receiver, as its ACK tells;
        /// or, where the table <see cref="PolicyTable.ReadsAckSignal"/>, the ACK's own.
        /// </summary>
        public void Acknowledged(int rssiDbm) => Report(rssiDbm, NoSnr);

        /// <summary>As <see cref="Acknowledged(int)"/>, with the SNR. The RSSI may have the noise in it, or not.</summary>
        public void Acknowledged(int rssiDbm, int snrDb)
        {
            bool isPossible = snrDb >= -MostSnrDb && snrDb <= MostSnrDb;
            IgnoredReadings += isPossible ? 0 : 1;
            Report(rssiDbm, isPossible ? snrDb : NoSnr);
        }

        /// <summary>Reports that the packet got through, with a LoRaWAN link check's margin over the SNR that it needed.</summary>
        public void AcknowledgedWithMargin(int marginDb)
        {
            if (_rung == TableFormat.WaitValue || marginDb < -MostSnrDb || marginDb > MostMarginDb)
            {
                Ignore();
                return;
            }

            if (_learner != null)
            {
                int reach = _table.ReachOf(_dbm, _rate);
                int margin = marginDb << TableFormat.FractionBits;

                // A saturated margin is only a lower bound.
                int shortfall = _learner.MarginOf(reach) + _learner.Check.Excess - margin;
                bool isBound = _estimator.Heard != 0 && !_guard.Probing && ReadingCheck.IsSaturated(margin + RequiredSnr());
                _learner.Check.Suspicion = 0;
                Learn(_learner, reach, isBound && shortfall > 0 ? margin + shortfall : margin);
            }

            EndPacket();
        }

        /// <summary>Reports that the packet got through, by an ACK with no reading.</summary>
        public void Delivered()
        {
            if (_learner != null)
            {
                Learn(_learner, _table.ReachOf(_dbm, _rate), NoMargin);
            }

            EndPacket();
        }

        private void Report(int rssiDbm, int snrDb)
        {
            PolicyTable table = _table;
            Learner? learner = _learner;
            bool isAckSignal = table.ReadsAckSignal;
            int sentDbm = isAckSignal ? TableFormat.ReadSigned(table.Bytes, table.LearningAt + TableFormat.AckDbmAt) : _dbm;
            int storedGain = learner == null ? _estimator.Stored(rssiDbm, sentDbm) : 0;
            if (_rung == TableFormat.WaitValue || (learner == null ? storedGain < 0 : !Estimator.IsPossible(rssiDbm, sentDbm)))
            {
                Ignore();
                return;
            }

            if (learner == null)
            {
                _estimator.Acknowledged(storedGain);
                EndPacket();
                return;
            }

            int reach = table.ReachOf(_dbm, _rate);
            int margin = reach + ((rssiDbm - sentDbm) << TableFormat.FractionBits);
            if (snrDb != NoSnr)
            {
                margin = learner.Check.Combine(margin, ((snrDb + _dbm - sentDbm) << TableFormat.FractionBits) - RequiredSnr(), snrDb);
            }

            // Below the noise a packet's RSSI stands still, and its SNR moves. An ACK's own signal does not follow our power at all.
            learner.Check.WatchForStuck((byte)(rssiDbm + snrDb), sentDbm, _guard.Drops != 0 && !isAckSignal);
            Learn(learner, reach, margin);
            EndPacket();
        }

        /// <summary>Outcomes outrank readings: a margin counts only while the check trusts it.</summary>
        private void Learn(Learner learner, int reach, int margin)
        {
            bool wasProbe = _guard.Probing;
            bool isFresh = !_retrying && _guard.Drops == 0;
            if (wasProbe)
            {
                // The link has only now been found.
                _estimator.Heard = 0;
            }

            if (margin != NoMargin && !learner.Check.Trusts(margin, struggled: !isFresh))
            {
                learner.ForgetSpread();
                margin = NoMargin;
            }

            if (margin == NoMargin)
            {
                learner.Delivered(reach, isFresh, wasProbe, wasWeakest: _rung == 0);
            }
            else
            {
                learner.Read(reach, margin);
            }

            if (_estimator.Heard < Estimator.MaxHeard)
            {
                _estimator.Heard++;
            }
        }

        /// <summary>An impossible reading lowers nothing. But once losses have raised the power, outcomes must bring it down.</summary>
        private void Ignore()
        {
            IgnoredReadings++;
            if (_learner != null && !IsFresh)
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
            _guard.Delivered();
            NextPacket();
        }

        private int RequiredSnr() => TableFormat.ReadInt16(_table.Bytes, _table.RecordOf(_rate) + TableFormat.RateSnrAt);
    }
}
