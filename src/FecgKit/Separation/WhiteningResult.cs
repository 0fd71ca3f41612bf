using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>Whitened leads, z = V·(x − m), and the way back. Each matrix is handed out as a copy.</summary>
public sealed class WhiteningResult
{
    internal WhiteningResult(Recording input, double[] means, double[] variances, Matrix<double> matrix, Matrix<double> inverse)
    {
        (Input, Means, Matrix, Inverse) = (input, means.AsReadOnly(), matrix, inverse);
        Variances = [.. variances.Select(variance => Math.Max(0, variance))];
        Whitened = Label(Multichannel.Transform(matrix, input.Rows, (matrix * -Vector<double>.Build.Dense(means)).ToArray()), "Z");
    }

    /// <summary>The leads x.</summary>
    public Recording Input { get; }

    /// <summary>The uncorrelated components z, of unit variance, from the strongest direction to the weakest.</summary>
    public Recording Whitened { get; }

    /// <summary>The mean m of each lead.</summary>
    public IReadOnlyList<double> Means { get; }

    /// <summary>Every eigenvalue of the covariance, largest first: the variance along each principal direction.</summary>
    public IReadOnlyList<double> Variances { get; }

    /// <summary>The whitening matrix V: a row for each component, a column for each lead.</summary>
    public Matrix<double> Matrix => field.Clone();

    /// <summary>The pseudo-inverse of V, which takes components back to leads.</summary>
    public Matrix<double> Inverse => field.Clone();

    /// <inheritdoc/>
    public override string ToString() => Invariant($"Whitening of {Input.Name}: {Whitened.Count} components from {Input.Count} leads");

    /// <summary>Rows mixed from the input, as numbered signals without unit or role.</summary>
    internal Recording Label(IEnumerable<double[]> rows, string prefix) =>
        Input.WithLeads(rows.Select((row, i) => Signal.Wrap(row, Input.RateHz, Invariant($"{prefix}{i + 1}"), isSimulated: Input.IsSimulated)));
}
