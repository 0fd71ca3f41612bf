using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FecgKit;

/// <summary>
/// One level of a two-channel filter bank with filters g and h of even length. It works on even and odd samples apart (the polyphase form),
/// so that nothing is computed only to be dropped, and in whole blocks that stay in the cache. An instance serves one thread.
/// </summary>
internal sealed class FilterBank
{
    private const int Block = 512;
    private readonly int _overlap;
    private readonly (double, double, double, double)[] _splitting, _merging;
    private readonly double[] _u, _v, _stretch, _first = new double[Block], _second = new double[Block];

    public FilterBank(IReadOnlyList<double> g, IReadOnlyList<double> h)
    {
        int[] backwards = [.. Enumerable.Range(1, g.Count / 2).Select(k => g.Count - (2 * k))];
        _splitting = Array.ConvertAll(backwards, k => (g[k + 1], g[k], h[k + 1], h[k]));
        _merging = Array.ConvertAll(backwards, k => (g[k], h[k], g[k + 1], h[k + 1]));
        _overlap = backwards.Length - 1;
        (_u, _v, _stretch) = (new double[Block + _overlap], new double[Block + _overlap], new double[2 * (Block + _overlap)]);
    }

    /// <summary>Filters and keeps every second sample: low(i) = Σₖ g(k)·x(2i + shift − k), and high(i) likewise with h.</summary>
    public void Split(ReadOnlySpan<double> x, SignalExtension extension, int shift, Span<double> low, Span<double> high)
    {
        for (int start = 0; start < low.Length; start += Block)
        {
            int n = Math.Min(Block, low.Length - start);
            Unzip(extension.View(x, (2 * (start - _overlap)) + shift - 1, 2 * (n + _overlap), _stretch), _u, _v);
            if (n == Block)
            {
                Convolution.CorrelatePair(_u, _v, _splitting, low.Slice(start, n), high.Slice(start, n));
            }
            else
            {
                Convolution.CorrelatePair(_u, _v, _splitting, _first, _second);
                _first.AsSpan(0, n).CopyTo(low[start..]);
                _second.AsSpan(0, n).CopyTo(high[start..]);
            }
        }
    }

    /// <summary>Puts zeros between the coefficients, filters and adds: x(n) = Σᵢ low(i)·g(n + delay − 2i) + high(i)·h(n + delay − 2i).</summary>
    public void Merge(ReadOnlySpan<double> low, ReadOnlySpan<double> high, SignalExtension extension, int delay, Span<double> x)
    {
        // A block starts where n + delay is even, which may be one sample before the signal.
        for (int start = -(delay % 2); start < x.Length; start += 2 * Block)
        {
            int first = ((start + delay) / 2) - _overlap;
            Convolution.CorrelatePair(extension.View(low, first, _u.Length, _u), extension.View(high, first, _v.Length, _v), _merging, _first, _second);
            if (start >= 0 && start + (2 * Block) <= x.Length)
            {
                Zip(_first, _second, x[start..]);
            }
            else
            {
                Zip(_first, _second, _stretch);
                _stretch.AsSpan(Math.Max(0, -start)..Math.Min(2 * Block, x.Length - start)).CopyTo(x[Math.Max(0, start)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unzip(ReadOnlySpan<double> x, Span<double> even, Span<double> odd)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(x);
        Span<Vector128<double>> evens = MemoryMarshal.Cast<double, Vector128<double>>(even), odds = MemoryMarshal.Cast<double, Vector128<double>>(odd);
        for (int i = 0; i < fours.Length; i++)
        {
            var sorted = SwapMiddle(fours[i]);
            (evens[i], odds[i]) = (sorted.GetLower(), sorted.GetUpper());
        }

        (even[(x.Length / 2) - 1], odd[(x.Length / 2) - 1]) = (x[^2], x[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Zip(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> x)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(x);
        ReadOnlySpan<Vector128<double>> evens = MemoryMarshal.Cast<double, Vector128<double>>(even), odds = MemoryMarshal.Cast<double, Vector128<double>>(odd);
        for (int i = 0; i < evens.Length; i++)
        {
            fours[i] = SwapMiddle(Vector256.Create(evens[i], odds[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SwapMiddle(Vector256<double> four) => Vector256.Shuffle(four, Vector256.Create(0, 2, 1, 3L));
}
