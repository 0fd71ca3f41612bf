namespace FecgKit;

/// <summary>Recursive least squares (Plackett 1950): k = P·x / (λ + xᵀPx), w ← w + k·e, P ← (P − k·xᵀP) / λ, from P = I / δ.</summary>
/// <param name="taps">The filter length for each reference.</param>
/// <param name="forgetting">λ.</param>
/// <param name="regularization">δ.</param>
public sealed class Rls(int taps, double forgetting = 0.999, double regularization = 0.01) : LeastSquaresFilter("RLS", taps, forgetting, regularization)
{
    private InverseCorrelation _inverse = null!;
    private double[] _gain = [];

    private protected override void Start() => (_inverse, _gain) = (new(W.Length, Forgetting, Regularization), new double[W.Length]);

    private protected override double Update(ReadOnlySpan<double> x, double primary)
    {
        double estimate = TapKernels.Dot(W, x);
        _inverse.Update(x, _gain);
        TapKernels.AddScaled(W, primary - estimate, _gain);
        return estimate;
    }

    private protected override double Operations(double n, double p) => (3 * n * n) + (6 * n);
}
