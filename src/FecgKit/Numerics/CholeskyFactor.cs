namespace FecgKit;

/// <summary>R = L·Lᵀ for a small positive definite matrix, to solve R·w = t for many t.</summary>
internal sealed class CholeskyFactor
{
    private readonly double[] _lower;
    private readonly int _size;

    /// <summary>Factors the matrix whose entries on and below the diagonal are given row by row in a square array, which it takes over.</summary>
    public CholeskyFactor(double[] matrix, int size)
    {
        (_lower, _size) = (matrix, size);
        for (int j = 0; j < size; j++)
        {
            var above = matrix.AsSpan(j * size, j);
            double pivot = Math.Sqrt(Math.Max(matrix[(j * size) + j] - Kernels.Energy(above), double.Epsilon));
            matrix[(j * size) + j] = pivot;
            for (int i = j + 1; i < size; i++)
            {
                matrix[(i * size) + j] = (matrix[(i * size) + j] - Kernels.Dot(matrix.AsSpan(i * size, j), above)) / pivot;
            }
        }
    }

    /// <summary>R⁻¹·t.</summary>
    public double[] Solve(double[] target)
    {
        double[] w = [.. target];
        for (int i = 0; i < _size; i++)
        {
            w[i] = (w[i] - Kernels.Dot(_lower.AsSpan(i * _size, i), w.AsSpan(0, i))) / _lower[(i * _size) + i];
        }

        for (int i = _size - 1; i >= 0; i--)
        {
            w[i] /= _lower[(i * _size) + i];
            Kernels.AddScaled(w.AsSpan(0, i), -w[i], _lower.AsSpan(i * _size, i));
        }

        return w;
    }
}
