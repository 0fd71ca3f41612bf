using System.Runtime.CompilerServices;

namespace FecgKit;

/// <summary>
/// One level of a two-channel filter bank with filters of even length. It works on even and odd samples apart (the polyphase form),
/// so that nothing is computed only to be dropped, and in blocks that stay in the cache.
/// </summary>
internal static class FilterBank
{
    private const int Block = 512;

    /// <summary>Filters and keeps every second sample: c(i) = Σₖ f(k)·x(2i + shift − k), for each of the two filters.</summary>
    public static (double[] Low, double[] High) Split(
        double[] x, IReadOnlyList<double> lowPass, IReadOnlyList<double> highPass, SignalExtension extension, int shift, int count)
    {
        double[][] lowPhases = Phases(lowPass), highPhases = Phases(highPass);
        double[] low = GC.AllocateUninitializedArray<double>(count), high = GC.AllocateUninitializedArray<double>(count);
        int overlap = (lowPass.Count / 2) - 1;
        Span<double> stretch = stackalloc double[2 * (Block + overlap)], even = stackalloc double[Block + overlap], odd = stackalloc double[Block + overlap];
        for (int start = 0; start < count; start += Block)
        {
            int n = Math.Min(Block, count - start);
            extension.Copy(x, (2 * start) + shift + 1 - lowPass.Count, stretch[..(2 * (n + overlap))]);
            Unzip(stretch, even[..(n + overlap)], odd);
            SumOfCorrelations(even, lowPhases[1], odd, lowPhases[0], low.AsSpan(start, n));
            SumOfCorrelations(even, highPhases[1], odd, highPhases[0], high.AsSpan(start, n));
        }

        return (low, high);
    }

    /// <summary>Puts zeros between the coefficients, filters and adds: x(n) = Σᵢ low(i)·g(n + delay − 2i) + high(i)·h(n + delay − 2i).</summary>
    public static double[] Merge(
        double[] low, double[] high, IReadOnlyList<double> lowPass, IReadOnlyList<double> highPass, SignalExtension extension, int delay, int count)
    {
        double[][] lowPhases = Phases(lowPass), highPhases = Phases(highPass);
        double[] x = GC.AllocateUninitializedArray<double>(count);
        int overlap = (lowPass.Count / 2) - 1;
        Span<double> lows = stackalloc double[Block + overlap], highs = stackalloc double[Block + overlap];
        Span<double> even = stackalloc double[Block], odd = stackalloc double[Block], stretch = stackalloc double[2 * Block];

        // A block starts where n + delay is even, which may be one sample before the signal.
        for (int start = -(delay % 2); start < count; start += 2 * Block)
        {
            int n = Math.Min(Block, (count - start + 1) / 2), first = ((start + delay) / 2) - overlap, from = Math.Max(0, start);
            extension.Copy(low, first, lows[..(n + overlap)]);
            extension.Copy(high, first, highs[..(n + overlap)]);
            SumOfCorrelations(lows, lowPhases[0], highs, highPhases[0], even[..n]);
            SumOfCorrelations(lows, lowPhases[1], highs, highPhases[1], odd[..n]);
            Zip(even[..n], odd, stretch);
            stretch[(from - start)..Math.Min(2 * n, count - start)].CopyTo(x.AsSpan(from));
        }

        return x;
    }

    /// <summary>The even taps and the odd taps, each reversed.</summary>
    private static double[][] Phases(IReadOnlyList<double> taps) =>
        [[.. taps.Where((_, k) => k % 2 == 0).Reverse()], [.. taps.Where((_, k) => k % 2 == 1).Reverse()]];

    private static void SumOfCorrelations(ReadOnlySpan<double> a, double[] tapsA, ReadOnlySpan<double> b, double[] tapsB, Span<double> sum)
    {
        sum.Clear();
        Convolution.AddCorrelation(a, tapsA, sum);
        Convolution.AddCorrelation(b, tapsB, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unzip(ReadOnlySpan<double> x, Span<double> even, Span<double> odd)
    {
        for (int i = 0; i < even.Length; i++)
        {
            (even[i], odd[i]) = (x[2 * i], x[(2 * i) + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Zip(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> x)
    {
        for (int i = 0; i < even.Length; i++)
        {
            (x[2 * i], x[(2 * i) + 1]) = (even[i], odd[i]);
        }
    }
}
