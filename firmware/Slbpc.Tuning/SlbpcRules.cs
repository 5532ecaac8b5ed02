using System;

namespace Slbpc.Tuning
{
    /// <summary>The two rules behind the SLBPC tables, gamma-hat(b) and f_b(i), for one set of weights.</summary>
    public sealed class SlbpcRules
    {
        private readonly double[] _powerCosts;
        private readonly double[][] _success;
        private readonly double _dropCost;
        private readonly int _referenceState;
        private readonly double[] _bestNetCost;
        private readonly SuccessCurve? _curve;
        private readonly double[]? _powers;
        private readonly double _powerWeight;
        private readonly double _interference;

        /// <summary>For a tabulated success or power cost, where gamma is the best of the levels.</summary>
        /// <param name="powerCosts">Cp of each level, weakest first.</param>
        /// <param name="success">s(p, i): a row for each state, a value for each level.</param>
        /// <param name="dropCost">Cd.</param>
        /// <param name="referenceState">i0, the state that gamma-hat assumes.</param>
        public SlbpcRules(double[] powerCosts, double[][] success, double dropCost, int referenceState = 0)
        {
            if (powerCosts.Length == 0 || referenceState < 0 || referenceState >= success.Length)
            {
                throw new ArgumentException("Give at least one level, and a reference state that exists.");
            }

            _powerCosts = powerCosts;
            _success = success;
            _dropCost = dropCost;
            _referenceState = referenceState;
            _bestNetCost = new double[success.Length];
            for (int state = 0; state < success.Length; state++)
            {
                if (success[state].Length != powerCosts.Length)
                {
                    throw new ArgumentException("Each row of success needs one value for each level.");
                }

                _bestNetCost[state] = NetCost(BestLevel(state, dropCost), state, dropCost);
            }
        }

        /// <summary>For a closed-form success and the linear power cost K p, where gamma is a real power.</summary>
        /// <param name="powers">The power of each level, weakest first.</param>
        /// <param name="powerWeight">K.</param>
        /// <param name="curve">s(p, i).</param>
        /// <param name="interference">i, for each state.</param>
        /// <param name="dropCost">Cd.</param>
        /// <param name="referenceState">i0, the state that gamma-hat assumes.</param>
        public SlbpcRules(
            double[] powers, double powerWeight, SuccessCurve curve, double[] interference, double dropCost, int referenceState = 0)
            : this(Scale(powers, powerWeight), Tabulate(curve, powers, interference), dropCost, referenceState)
        {
            _curve = curve;
            _powers = powers;
            _powerWeight = powerWeight;
            _interference = interference[referenceState];
        }

        /// <summary>The number of power levels.</summary>
        public int LevelCount => _powerCosts.Length;

        /// <summary>The number of channel states.</summary>
        public int StateCount => _success.Length;

        internal int ReferenceState => _referenceState;

        /// <summary>
        /// f_b(i), given Cb(b). Where it is negative the optimum tries harder as attempts run out; elsewhere it gives up.
        /// </summary>
        public double Pressure(double backlogCost, int state) => backlogCost + _bestNetCost[state];

        /// <summary>gamma-hat(b), given Cb(b): the level nearest to gamma(b, 2). Ties go to the lowest.</summary>
        public int StartLevel(double backlogCost)
        {
            double stake = _dropCost + Pressure(backlogCost, _referenceState);
            if (_curve == null || _powers == null)
            {
                return stake <= 0 ? 0 : BestLevel(_referenceState, stake);
            }

            double gamma = _curve.BestPower(stake, _powerWeight, _interference);
            int level = 0;
            while (level + 1 < _powers.Length && gamma > (_powers[level] + _powers[level + 1]) / 2)
            {
                level++;
            }

            return level;
        }

        private static double[] Scale(double[] powers, double weight)
        {
            var costs = new double[powers.Length];
            for (int level = 0; level < powers.Length; level++)
            {
                costs[level] = weight * powers[level];
            }

            return costs;
        }

        private static double[][] Tabulate(SuccessCurve curve, double[] powers, double[] interference)
        {
            var success = new double[interference.Length][];
            for (int state = 0; state < success.Length; state++)
            {
                success[state] = new double[powers.Length];
                for (int level = 0; level < powers.Length; level++)
                {
                    success[state][level] = curve.Probability(powers[level], interference[state]);
                }
            }

            return success;
        }

        private double NetCost(int level, int state, double stake) => _powerCosts[level] - (_success[state][level] * stake);

        private int BestLevel(int state, double stake)
        {
            int best = 0;
            for (int level = 1; level < _powerCosts.Length; level++)
            {
                if (NetCost(level, state, stake) < NetCost(best, state, stake))
                {
                    best = level;
                }
            }

            return best;
        }
    }
}
