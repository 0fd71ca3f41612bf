using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static FecgKit.Unrolled;

namespace FecgKit;

/// <summary>The sliding dot products behind FIR filters and wavelet transforms.</summary>
internal static class Convolution
{
    /// <summary>y(n) = Σₖ taps(k)·x(n + k), wherever the taps lie wholly on the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Correlate(ReadOnlySpan<double> x, ReadOnlySpan<double> taps)
    {
        double[] y = GC.AllocateUninitializedArray<double>(x.Length - taps.Length + 1);
        int n = 0;
        foreach (ref var sums in MemoryMarshal.Cast<double, Quad>(y.AsSpan()))
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (int k = 0; k < taps.Length; k++)
            {
                Accumulate(taps[k], Quad.At(x, n + k), ref a, ref b, ref c, ref d);
            }

            (sums.A, sums.B, sums.C, sums.D) = (a, b, c, d);
            n += Quad.Length;
        }

        for (; n < y.Length; n++)
        {
            y[n] = Dot(taps, x[n..]);
        }

        return y;
    }

    /// <summary>
    /// Two inputs into two outputs: first(n) = Σₖ t₀(k)·u(n + k) + t₁(k)·v(n + k), and second(n) likewise with t₂ and t₃.
    /// The outputs' length must be a multiple of <see cref="Quad.Length"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CorrelatePair(
        ReadOnlySpan<double> u, ReadOnlySpan<double> v, ReadOnlySpan<(double, double, double, double)> taps, Span<double> first, Span<double> second)
    {
        for (int n = 0; n < first.Length; n += Quad.Length)
        {
            Vector<double> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (int k = 0; k < taps.Length; k++)
            {
                var (t0, t1, t2, t3) = taps[k];
                Quad x = Quad.At(u, n + k), y = Quad.At(v, n + k);
                Accumulate(t0, x, ref a, ref b, ref c, ref d);
                Accumulate(t2, x, ref e, ref f, ref g, ref h);
                Accumulate(t1, y, ref a, ref b, ref c, ref d);
                Accumulate(t3, y, ref e, ref f, ref g, ref h);
            }

            ref Quad p = ref Quad.At(first, n), q = ref Quad.At(second, n);
            (p.A, p.B, p.C, p.D, q.A, q.B, q.C, q.D) = (a, b, c, d, e, f, g, h);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double tap, in Quad x, ref Vector<double> a, ref Vector<double> b, ref Vector<double> c, ref Vector<double> d)
    {
        var weight = new Vector<double>(tap);
        a = Vector.MultiplyAddEstimate(weight, x.A, a);
        b = Vector.MultiplyAddEstimate(weight, x.B, b);
        c = Vector.MultiplyAddEstimate(weight, x.C, c);
        d = Vector.MultiplyAddEstimate(weight, x.D, d);
    }
}
