using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FecgKit;

/// <summary>The nonlinearities of independent component analysis. Each replaces a block of y by g(y), and returns Σ g′(y).</summary>
internal static class Nonlinearities
{
    private interface IFunction
    {
        static abstract Vector<double> Apply(Vector<double> y, out Vector<double> slope);
    }

    /// <summary>g = tanh y, g′ = 1 − g².</summary>
    public static double Tanh(Span<double> y) => Apply<TanhFunction>(y);

    /// <summary>g = y·exp(−y²/2), g′ = (1 − y²)·exp(−y²/2).</summary>
    public static double Gauss(Span<double> y) => Apply<GaussFunction>(y);

    /// <summary>g = y³, g′ = 3y².</summary>
    public static double Cube(Span<double> y) => Apply<CubeFunction>(y);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Apply<T>(Span<double> y)
        where T : struct, IFunction
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(y);
        var slopes = Vector<double>.Zero;
        foreach (ref var vector in vectors)
        {
            vector = T.Apply(vector, out var slope);
            slopes += slope;
        }

        double sum = Vector.Sum(slopes);
        foreach (ref double value in y[(vectors.Length * Vector<double>.Count)..])
        {
            value = T.Apply(new(value), out var slope)[0];
            sum += slope[0];
        }

        return sum;
    }

    /// <summary>
    /// eˣ as a fraction, which saves tanh a division. Write x = k·ln 2 + r with k whole; then eˣ = 2ᵏ·eʳ, and for so small an r
    /// the Padé approximant eʳ = (even + odd) / (even − odd) of degree 5 is exact to 1e-15. Beyond ±100, x counts as ±100.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exp(Vector<double> x, out Vector<double> above, out Vector<double> below)
    {
        const double Ln2 = 0.6931471805599453;

        // Adding this rounds to a whole number, and leaves the exponent field of 2ᵏ in the lowest bits.
        const double Rounder = (1.5 * (1L << 52)) + 1023;

        x = Vector.ClampNative(x, new(-100), new(100));
        var rounded = Vector.MultiplyAddEstimate(x, new(1 / Ln2), new(Rounder));
        var r = Vector.MultiplyAddEstimate(rounded - Vector.Create(Rounder), new(-Ln2), x);
        var square = r * r;
        var even = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(square, new(30), new(3360)), square, new(30240));
        var odd = r * Vector.MultiplyAddEstimate(square + Vector.Create(420.0), square, new(15120));
        (above, below) = (Vector.AsVectorDouble(Vector.AsVectorInt64(rounded) << 52) * (even + odd), even - odd);
    }

    private readonly struct TanhFunction : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Apply(Vector<double> y, out Vector<double> slope)
        {
            Exp(y + y, out var above, out var below);
            var g = (above - below) / (above + below);
            slope = Vector<double>.One - (g * g);
            return g;
        }
    }

    private readonly struct GaussFunction : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Apply(Vector<double> y, out Vector<double> slope)
        {
            Exp(-0.5 * y * y, out var above, out var below);
            var bell = above / below;
            slope = (Vector<double>.One - (y * y)) * bell;
            return y * bell;
        }
    }

    private readonly struct CubeFunction : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Apply(Vector<double> y, out Vector<double> slope)
        {
            slope = 3 * y * y;
            return y * y * y;
        }
    }
}
