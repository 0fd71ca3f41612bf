using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FecgKit;

/// <summary>The nonlinearities of independent component analysis. Each replaces a block of y by g(y), and returns Σ g′(y).</summary>
internal static class Nonlinearities
{
    /// <summary>g = tanh y, g′ = 1 − g².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Tanh(Span<double> y)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(y);
        foreach (ref var vector in vectors)
        {
            vector = Tanh(vector);
        }

        foreach (ref double value in y[(vectors.Length * Vector<double>.Count)..])
        {
            value = Math.Tanh(value);
        }

        return y.Length - Unrolled.Dot(y, y);
    }

    /// <summary>g = y·exp(−y²/2), g′ = (1 − y²)·exp(−y²/2).</summary>
    public static double Gauss(Span<double> y)
    {
        Span<double> bell = stackalloc double[y.Length];
        TensorPrimitives.Multiply(y, y, bell);
        Kernels.Scale(bell, -0.5);
        TensorPrimitives.Exp(bell, bell);
        double sum = TensorPrimitives.Sum(bell);
        TensorPrimitives.Multiply(bell, y, bell);
        sum -= Kernels.Dot(bell, y);
        bell.CopyTo(y);
        return sum;
    }

    /// <summary>g = y³, g′ = 3y².</summary>
    public static double Cube(Span<double> y)
    {
        Span<double> squares = stackalloc double[y.Length];
        TensorPrimitives.Multiply(y, y, squares);
        TensorPrimitives.Multiply(y, squares, y);
        return 3 * TensorPrimitives.Sum(squares);
    }

    /// <summary>
    /// tanh y = (e²ʸ − 1) / (e²ʸ + 1) with a single division, to within 1e-15. Write 2y = k·ln 2 + r with k whole; then e²ʸ = 2ᵏ·eʳ,
    /// and for so small an r the Padé approximant eʳ = (even + odd) / (even − odd) of degree 5 is exact to rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Tanh(Vector<double> y)
    {
        const double Ln2 = 0.6931471805599453;

        // Adding this rounds to a whole number, and leaves the exponent field of 2ᵏ in the lowest bits.
        const double Rounder = (1.5 * (1L << 52)) + 1023;
        static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, double c) => Vector.MultiplyAddEstimate(a, b, Vector.Create(c));

        var twice = Vector.ClampNative(y + y, Vector.Create(-80.0), Vector.Create(80.0));
        var rounded = MultiplyAdd(twice, Vector.Create(1 / Ln2), Rounder);
        var power = Vector.AsVectorDouble(Vector.AsVectorInt64(rounded) << 52);
        var r = Vector.MultiplyAddEstimate(rounded - Vector.Create(Rounder), Vector.Create(-Ln2), twice);
        var square = r * r;
        var even = MultiplyAdd(MultiplyAdd(square, Vector.Create(30.0), 3360), square, 30240);
        var odd = r * MultiplyAdd(square + Vector.Create(420.0), square, 15120);
        Vector<double> above = power * (even + odd), below = even - odd;
        return (above - below) / (above + below);
    }
}
