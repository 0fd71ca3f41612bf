using System.Runtime.CompilerServices;

namespace FecgKit;

/// <summary>Solves (G + εI)·x = b by Cholesky's method, for a Gram matrix G. It allocates once, for loops that solve again and again.</summary>
internal sealed class RidgeSolver(int size)
{
    private readonly double[][] _factor = [.. Enumerable.Range(1, size).Select(length => new double[length])];

    /// <summary>Replaces b by x. Only the lower triangle of <paramref name="gram"/> is read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[][] gram, double ridge, double[] b)
    {
        for (int i = 0; i < size; i++)
        {
            double[] row = _factor[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = (gram[i][j] - TapKernels.Dot(row.AsSpan(0, j), _factor[j])) / _factor[j][j];
            }

            // Where G is singular the pivot is rounding error, which must not turn it negative.
            row[i] = Math.Sqrt(ridge + Math.Max(gram[i][i] - TapKernels.Dot(row.AsSpan(0, i), row), 1e-12 * gram[i][i]));
            b[i] = (b[i] - TapKernels.Dot(row.AsSpan(0, i), b)) / row[i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            b[i] /= _factor[i][i];
            TapKernels.AddScaled(b.AsSpan(0, i), -b[i], _factor[i]);
        }
    }
}
