using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>The vectorised inner loops that the algorithms share. A multichannel signal is an array of rows.</summary>
internal static class Kernels
{
    /// <summary>Samples per pass over long rows, so that a block of every row stays in the cache.</summary>
    private const int Block = 2048;

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => TensorPrimitives.Dot(x, y);

    public static double Energy(ReadOnlySpan<double> x) => TensorPrimitives.SumOfSquares(x);

    /// <summary>y ← y + a·x.</summary>
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x) => TensorPrimitives.MultiplyAdd(x, a, y, y);

    /// <summary>x ← a·x.</summary>
    public static void Scale(Span<double> x, double a) => TensorPrimitives.Multiply(x, a, x);

    /// <summary>X·Xᵀ.</summary>
    public static Matrix<double> Gram(IReadOnlyList<double[]> rows)
    {
        int count = rows.Count, length = rows[0].Length;
        var gram = new double[count, count];
        for (int start = 0; start < length; start += Block)
        {
            int n = Math.Min(Block, length - start);
            for (int i = 0; i < count; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    gram[j, i] = gram[i, j] += Dot(rows[i].AsSpan(start, n), rows[j].AsSpan(start, n));
                }
            }
        }

        return Matrix<double>.Build.DenseOfArray(gram);
    }

    /// <summary>wᵀ·X.</summary>
    public static double[] Combine(ReadOnlySpan<double> weights, IReadOnlyList<double[]> rows)
    {
        var sum = new double[rows[0].Length];
        for (int start = 0; start < sum.Length; start += Block)
        {
            int n = Math.Min(Block, sum.Length - start);
            for (int i = 0; i < rows.Count; i++)
            {
                AddScaled(sum.AsSpan(start, n), weights[i], rows[i].AsSpan(start, n));
            }
        }

        return sum;
    }

    /// <summary>A·X.</summary>
    public static double[][] Mix(Matrix<double> matrix, IReadOnlyList<double[]> rows) =>
        [.. matrix.ToRowArrays().Select(weights => Combine(weights, rows))];
}
