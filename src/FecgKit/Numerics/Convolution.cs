using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FecgKit;

/// <summary>The sliding dot product behind FIR filters and wavelet transforms.</summary>
internal static class Convolution
{
    /// <summary>y(n) ← y(n) + Σₖ taps(k)·x(n + k). The input needs taps.Length − 1 more samples than the output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCorrelation(ReadOnlySpan<double> x, ReadOnlySpan<double> taps, Span<double> y)
    {
        // This slice is the bounds check for the unchecked loads below.
        x = x[..(y.Length + taps.Length - 1)];
        int width = Vector<double>.Count, n = 0;
        for (; n + (4 * width) <= y.Length; n += 4 * width)
        {
            var sums = MemoryMarshal.Cast<double, Vector<double>>(y.Slice(n, 4 * width));
            Vector<double> a = sums[0], b = sums[1], c = sums[2], d = sums[3];
            for (int k = 0; k < taps.Length; k++)
            {
                var tap = new Vector<double>(taps[k]);
                ref double from = ref Unsafe.Add(ref MemoryMarshal.GetReference(x), n + k);
                a = Vector.MultiplyAddEstimate(tap, Vector.LoadUnsafe(ref from), a);
                b = Vector.MultiplyAddEstimate(tap, Vector.LoadUnsafe(ref from, (nuint)width), b);
                c = Vector.MultiplyAddEstimate(tap, Vector.LoadUnsafe(ref from, (nuint)(2 * width)), c);
                d = Vector.MultiplyAddEstimate(tap, Vector.LoadUnsafe(ref from, (nuint)(3 * width)), d);
            }

            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
        }

        for (; n < y.Length; n++)
        {
            y[n] += Kernels.Dot(x.Slice(n, taps.Length), taps);
        }
    }

    /// <summary>y(n) = Σₖ taps(k)·x(n + k), wherever the taps lie wholly on the input.</summary>
    public static double[] Correlate(ReadOnlySpan<double> x, ReadOnlySpan<double> taps)
    {
        var y = new double[x.Length - taps.Length + 1];
        AddCorrelation(x, taps, y);
        return y;
    }
}
