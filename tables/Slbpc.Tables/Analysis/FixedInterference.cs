namespace Slbpc.Tables.Analysis;

/// <summary>
/// The paper's analysis of a channel that never changes, where the optimal policy follows from one number, sigma, without the cost-to-go.
/// Backlogs and attempts count from 1, levels from 0. For gamma and the concave envelope see <see cref="Tuning.SuccessCurve"/>.
/// </summary>
public sealed class FixedInterference
{
    private readonly double[] _powerCosts;
    private readonly double[] _success;
    private readonly double _dropCost;
    private readonly Func<int, double> _backlogCost;

    /// <summary>Takes a model's costs and its chances of success.</summary>
    /// <param name="powerCosts">Cp of each level, weakest first.</param>
    /// <param name="success">s(p, i) of each level.</param>
    /// <param name="dropCost">Cd.</param>
    /// <param name="backlogCost">Cb(b).</param>
    /// <exception cref="ArgumentException">
    /// The lists are empty or differ in length, a cost is not finite, or a chance is outside 0 to 1.
    /// </exception>
    public FixedInterference(IEnumerable<double> powerCosts, IEnumerable<double> success, double dropCost, Func<int, double> backlogCost)
    {
        ArgumentNullException.ThrowIfNull(powerCosts);
        ArgumentNullException.ThrowIfNull(success);
        ArgumentNullException.ThrowIfNull(backlogCost);
        _powerCosts = [.. powerCosts];
        _success = [.. success];
        _dropCost = dropCost;
        _backlogCost = backlogCost;
        if (_success.Length == 0 || _success.Length != _powerCosts.Length || !_success.All(chance => chance is >= 0 and <= 1))
        {
            throw new ArgumentException("Give a chance from 0 to 1 for each power cost, and at least one.", nameof(success));
        }

        if (!_powerCosts.Append(dropCost).All(double.IsFinite))
        {
            throw new ArgumentException("The power costs and the drop cost must be finite.");
        }
    }

    /// <summary>
    /// T_b(x), which takes sigma(b, d - 1) to sigma(b, d). T_b(0) is f_b: where it is negative the optimum
    /// tries harder as attempts run out, and where it is positive it gives up.
    /// </summary>
    public double NextSigma(int backlog, double sigma)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(backlog, 1);
        return sigma + _backlogCost(backlog) + NetCosts(_dropCost + sigma).Min();
    }

    /// <summary>
    /// sigma(b, d) = J(b, d) - J(b - 1, D) - Cd: what holding the packet costs more than dropping it. It is 0 with no attempts left.
    /// </summary>
    public double Sigma(int backlog, int attemptsLeft)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(backlog, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(attemptsLeft);
        return Enumerable.Range(0, attemptsLeft).Aggregate(0.0, (sigma, _) => NextSigma(backlog, sigma));
    }

    /// <summary>delta(b, d) = sigma(b, d) - sigma(b, d - 1): what one more attempt adds to the cost.</summary>
    public double Delta(int backlog, int attemptsLeft) => Sigma(backlog, attemptsLeft) - SigmaAfterLoss(backlog, attemptsLeft);

    /// <summary>mu(b, d), the optimal level. Ties go to the lowest.</summary>
    public int Level(int backlog, int attemptsLeft) =>
        NetCosts(_dropCost + SigmaAfterLoss(backlog, attemptsLeft)).Index().MinBy(level => level.Item).Index;

    /// <summary>The paper's bounds on <see cref="Sigma"/>, which are affine in Cb(b) on either side of f_b = 0.</summary>
    public (double Lower, double Upper) SigmaBounds(int backlog, int attemptsLeft)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(attemptsLeft);
        double least = NextSigma(backlog, 0);
        double most = _backlogCost(backlog) + NetCosts(_dropCost).Max();
        double MeanAttempts(double success) => Enumerable.Range(0, attemptsLeft).Sum(losses => Math.Pow(1 - success, losses));
        (double fewest, double longest) = (MeanAttempts(_success.Max()), MeanAttempts(_success.Min()));
        return least > 0 ? (least * fewest, most * longest) : least < 0 ? (least * longest, most * fewest) : (0, 0);
    }

    private double SigmaAfterLoss(int backlog, int attemptsLeft)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(attemptsLeft, 1);
        return Sigma(backlog, attemptsLeft - 1);
    }

    private IEnumerable<double> NetCosts(double stake) => _powerCosts.Zip(_success, (cost, success) => cost - (success * stake));
}
