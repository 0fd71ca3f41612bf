namespace FecgKit;

/// <summary>
/// The affine projection algorithm (Ozeki and Umeda 1984): w ← w + μ·X·(XᵀX + εI)⁻¹·e, where the columns of X are the last K regressors
/// and e holds their errors under the present weights. K = 1 is NLMS; a larger K converges faster on colored input.
/// </summary>
public sealed class AffineProjection : AdaptiveFilter
{
    private DelayLine _primaries = null!;
    private double[,] _gram = null!, _factor = null!;
    private double[] _errors = [];

    /// <summary>Creates the filter.</summary>
    /// <param name="taps">The filter length for each reference.</param>
    /// <param name="stepSize">μ, stable below 2.</param>
    /// <param name="order">K.</param>
    /// <param name="regularization">ε, in the references' unit squared.</param>
    public AffineProjection(int taps, double stepSize = 0.01, int order = 2, double regularization = 1e-4)
        : base("Affine projection", taps)
    {
        Require.Positive(stepSize);
        Require.InRange(order, 1, 256);
        Require.Positive(regularization);
        (StepSize, Order, Regularization) = (stepSize, order, regularization);
    }

    /// <summary>The step size μ.</summary>
    public double StepSize { get; }

    /// <summary>The projection order K.</summary>
    public int Order { get; }

    /// <summary>ε, which is added to the diagonal of XᵀX.</summary>
    public double Regularization { get; }

    internal override string Cure => "Choose a stepSize below 2, or a larger regularization.";

    private protected override int History => Order - 1;

    private protected override void Start() =>
        (_primaries, _gram, _factor, _errors) = (new(1, Order), new double[Order, Order], new double[Order, Order], new double[Order]);

    private protected override double Adapt(ReadOnlySpan<double> x, double primary)
    {
        double estimate = TapKernels.Dot(W, x);
        _primaries.Push([primary]);
        for (int i = Order - 1; i >= 0; i--)
        {
            // XᵀX slides down its diagonal, so only its first column is new.
            for (int j = i; j > 0; j--)
            {
                _gram[i, j] = _gram[i - 1, j - 1];
            }

            _gram[i, 0] = TapKernels.Dot(x, Regressor(i));
            _errors[i] = _primaries.Window(i, 1)[0] - (i == 0 ? estimate : TapKernels.Dot(W, Regressor(i)));
        }

        Solve(_errors);
        for (int i = 0; i < Order; i++)
        {
            TapKernels.AddScaled(W, StepSize * _errors[i], Regressor(i));
        }

        return estimate;
    }

    private protected override double Operations(double n, double p) => (3 * Order * n) + (Math.Pow(Order, 3) / 6) + (Order * Order) + Order;

    /// <summary>e ← (XᵀX + εI)⁻¹·e by Cholesky's method, in place because it runs for every sample.</summary>
    private void Solve(double[] e)
    {
        for (int i = 0; i < Order; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = _gram[i, j];
                for (int k = 0; k < j; k++)
                {
                    sum -= _factor[i, k] * _factor[j, k];
                }

                // With equal regressors the pivot is rounding error, which must not turn it negative.
                _factor[i, j] = j < i ? sum / _factor[j, j] : Math.Sqrt(Math.Max(sum + Regularization, Regularization + (1e-12 * _gram[i, i])));
                e[i] = j < i ? e[i] - (_factor[i, j] * e[j]) : e[i] / _factor[i, i];
            }
        }

        for (int i = Order - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < Order; k++)
            {
                e[i] -= _factor[k, i] * e[k];
            }

            e[i] /= _factor[i, i];
        }
    }
}
