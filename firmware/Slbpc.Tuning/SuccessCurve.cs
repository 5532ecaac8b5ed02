using System;

namespace Slbpc.Tuning
{
    /// <summary>One of the paper's closed forms for s(p, i), the chance that a frame sent at power p gets through interference i.</summary>
    public abstract class SuccessCurve
    {
        private protected SuccessCurve()
        {
        }

        /// <summary>s = 1 - exp(-p / (scale i)).</summary>
        public static SuccessCurve Exponential(double scale) => new ExponentialCurve(Positive(scale));

        /// <summary>s = p / (p + i).</summary>
        public static SuccessCurve Ratio() => new RatioCurve();

        /// <summary>s = (1 - exp(beta1 - beta0 p / i) / 2) ^ beta2, with the base clamped at 0.</summary>
        public static SuccessCurve Sigmoid(double beta0, double beta1, double beta2) =>
            new SigmoidCurve(Positive(beta0), beta1, Positive(beta2));

        /// <summary>s(p, i).</summary>
        public abstract double Probability(double power, double interference);

        /// <summary>The least concave function of the power that is nowhere below <see cref="Probability"/>.</summary>
        public virtual double Envelope(double power, double interference) => Probability(power, interference);

        /// <summary>
        /// The real power p, at least 0, that minimises <paramref name="powerWeight"/> p - s(p, i) <paramref name="stake"/>: the
        /// paper's gamma. Infinite if power is free.
        /// </summary>
        public double BestPower(double stake, double powerWeight, double interference)
        {
            if (stake <= 0)
            {
                return 0;
            }

            if (powerWeight <= 0)
            {
                return double.PositiveInfinity;
            }

            double power = PowerAtSlope(powerWeight * interference / stake) * interference;
            return power > 0 ? power : 0;
        }

        /// <summary>The p / i at which the envelope, as a function of p / i, has this slope; at most 0 if it is nowhere as steep.</summary>
        private protected abstract double PowerAtSlope(double slope);

        private static double Positive(double value) =>
            value > 0 ? value : throw new ArgumentException("A success curve's scale, beta0 and beta2 must be above 0.");

        private sealed class ExponentialCurve : SuccessCurve
        {
            private readonly double _scale;

            public ExponentialCurve(double scale) => _scale = scale;

            public override double Probability(double power, double interference) => 1 - Math.Exp(-power / (_scale * interference));

            private protected override double PowerAtSlope(double slope) => -_scale * Math.Log(slope * _scale);
        }

        private sealed class RatioCurve : SuccessCurve
        {
            public override double Probability(double power, double interference) => power / (power + interference);

            private protected override double PowerAtSlope(double slope) => Math.Sqrt(1 / slope) - 1;
        }
    }
}
