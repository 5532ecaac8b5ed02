using System;

namespace Slbpc.Tuning
{
    /// <summary>
    /// The sigmoid form. Its concave envelope is a chord from p = 0 to the point where that chord touches the curve, then the curve.
    /// </summary>
    internal sealed class SigmoidCurve : SuccessCurve
    {
        private const double Ln2 = 0.69314718055994531;
        private const int Halvings = 64;

        private readonly double _beta0;
        private readonly double _beta1;
        private readonly double _beta2;
        private readonly double _touch;

        public SigmoidCurve(double beta0, double beta1, double beta2)
        {
            _beta0 = beta0;
            _beta1 = beta1;
            _beta2 = beta2;

            // The curve is concave from its inflection on, or for beta2 <= 1 from where it leaves 0.
            double concaveFrom = (beta1 - Ln2 + (beta2 > 1 ? Math.Log(beta2) : 0)) / beta0;
            _touch = concaveFrom > 0 ? WhereSlopeFallsTo(0, concaveFrom) : 0;
        }

        public override double Probability(double power, double interference) => At(power / interference);

        public override double Envelope(double power, double interference)
        {
            double ratio = power / interference;
            return ratio >= _touch ? At(ratio) : At(0) + (ChordSlope(_touch) * ratio);
        }

        private protected override double PowerAtSlope(double slope) =>
            slope >= (_touch > 0 ? ChordSlope(_touch) : SlopeAt(0)) ? 0 : WhereSlopeFallsTo(slope, _touch);

        private double Shortfall(double ratio) => Math.Exp(_beta1 - (_beta0 * ratio)) / 2;

        private double At(double ratio) => Shortfall(ratio) >= 1 ? 0 : Math.Pow(1 - Shortfall(ratio), _beta2);

        private double ChordSlope(double ratio) => (At(ratio) - At(0)) / ratio;

        private double SlopeAt(double ratio)
        {
            double shortfall = Shortfall(ratio);
            return shortfall >= 1 ? double.PositiveInfinity : _beta0 * _beta2 * shortfall * Math.Pow(1 - shortfall, _beta2 - 1);
        }

        /// <summary>Bisects the concave part for a slope; for 0, for the slope of the chord to the same point.</summary>
        private double WhereSlopeFallsTo(double slope, double low)
        {
            double high = low + (1 / _beta0);
            while (IsSteeper(high, slope))
            {
                high *= 2;
            }

            for (int halving = 0; halving < Halvings; halving++)
            {
                double middle = (low + high) / 2;
                if (IsSteeper(middle, slope))
                {
                    low = middle;
                }
                else
                {
                    high = middle;
                }
            }

            return high;
        }

        private bool IsSteeper(double ratio, double slope) => SlopeAt(ratio) > (slope > 0 ? slope : ChordSlope(ratio));
    }
}
