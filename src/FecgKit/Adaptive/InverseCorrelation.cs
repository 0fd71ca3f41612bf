using System.Runtime.CompilerServices;

namespace FecgKit;

/// <summary>P = R⁻¹ for R ← λ·R + weight·x·xᵀ, kept up to date by the matrix inversion lemma.</summary>
internal sealed class InverseCorrelation
{
    /// <summary>The least energy kept in any direction, as a share of the strongest input so far.</summary>
    public const double EnergyFloor = 1e-9;

    private readonly double[] _p, _work;
    private readonly double _forgetting, _regularization;
    private readonly int _size;
    private double _peakEnergy;

    public InverseCorrelation(int size, double forgetting, double regularization)
    {
        Require.That(size <= 4096, $"A least-squares filter with {size} weights is too large. Keep taps times references to 4096 or fewer.");
        (_size, _forgetting, _regularization) = (size, forgetting, regularization);
        (_p, _work) = (new double[size * size], new double[size]);
        Restart();
    }

    /// <summary>P = I / δ.</summary>
    public void Restart()
    {
        Array.Clear(_p);
        for (int i = 0; i < _size; i++)
        {
            _p[i * (_size + 1)] = 1 / _regularization;
        }
    }

    /// <summary>Takes in x, or takes it out with a weight of −1, and writes the gain k = P·x / (λ/weight + xᵀPx).</summary>
    /// <returns>The conversion factor λ / (λ/weight + xᵀPx).</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Update(ReadOnlySpan<double> x, Span<double> gain, double weight = 1)
    {
        if (_forgetting < 1)
        {
            LimitWindUp(TapKernels.Dot(x, x) * weight);
        }

        TapKernels.Multiply(_p, x, gain);
        double denominator = (_forgetting / weight) + TapKernels.Dot(x, gain);
        Subtract(gain, denominator, 1 / _forgetting);
        double reciprocal = 1 / denominator;
        for (int i = 0; i < gain.Length; i++)
        {
            gain[i] *= reciprocal;
        }

        return _forgetting * reciprocal;
    }

    /// <summary>P ← scale·(P − v·vᵀ / denominator).</summary>
    private void Subtract(ReadOnlySpan<double> v, double denominator, double scale)
    {
        double root = 1 / Math.Sqrt(Math.Abs(denominator));
        for (int i = 0; i < _work.Length; i++)
        {
            _work[i] = v[i] * root;
        }

        TapKernels.AddOuterProduct(_p, denominator > 0 ? -1 : 1, _work, scale);
    }

    /// <summary>
    /// In a direction that gets no input (a dead lead, two equal leads, a pure tone) P grows as λ⁻ⁿ until it overflows.
    /// Adding a trace of energy to that tap's entry of R stops the growth and leaves the other directions alone.
    /// </summary>
    private void LimitWindUp(double energy)
    {
        _peakEnergy = Math.Max(_peakEnergy, energy);
        double ceiling = 1 / Math.Min(_regularization / 10, Math.Max(EnergyFloor * _peakEnergy, 1e-20 * _regularization));
        for (int i = 0; i < _size; i++)
        {
            double diagonal = _p[i * (_size + 1)];
            if (!(diagonal > 0 && diagonal < 1e3 * ceiling))
            {
                // The input has leapt by many orders, or rounding has cost P its positive definiteness.
                Restart();
                return;
            }

            if (diagonal > ceiling)
            {
                Subtract(_p.AsSpan(i * _size, _size), (ceiling / 10) + diagonal, 1);
            }
        }
    }
}
