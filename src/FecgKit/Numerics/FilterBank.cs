using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
            var stretch = _stretch.AsSpan(0, 2 * (n + _overlap));
            extension.Copy(x, (2 * (start - _overlap)) + shift - 1, stretch);
            Unzip(stretch, _u, _v);
            Convolution.CorrelatePair(_u, _v, _splitting, _first, _second);
            _first.AsSpan(0, n).CopyTo(low[start..]);
            _second.AsSpan(0, n).CopyTo(high[start..]);
        }
    }

    /// <summary>Puts zeros between the coefficients, filters and adds: x(n) = Σᵢ low(i)·g(n + delay − 2i) + high(i)·h(n + delay − 2i).</summary>
    public void Merge(ReadOnlySpan<double> low, ReadOnlySpan<double> high, SignalExtension extension, int delay, Span<double> x)
    {
        // A block starts where n + delay is even, which may be one sample before the signal.
        for (int start = -(delay % 2); start < x.Length; start += 2 * Block)
        {
            int n = Math.Min(Block, (x.Length - start + 1) / 2), first = ((start + delay) / 2) - _overlap, from = Math.Max(0, start);
            extension.Copy(low, first, _u.AsSpan(0, n + _overlap));
            extension.Copy(high, first, _v.AsSpan(0, n + _overlap));
            Convolution.CorrelatePair(_u, _v, _merging, _first, _second);
            Zip(_first, _second, _stretch.AsSpan(0, 2 * n));
            _stretch.AsSpan((from - start)..Math.Min(2 * n, x.Length - start)).CopyTo(x[from..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unzip(ReadOnlySpan<double> x, double[] even, double[] odd)
    {
        var pairs = MemoryMarshal.Cast<double, Pair>(x);
        for (int i = 0; i < pairs.Length; i++)
        {
            (even[i], odd[i]) = pairs[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Zip(double[] even, double[] odd, Span<double> x)
    {
        var pairs = MemoryMarshal.Cast<double, Pair>(x);
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] = new(even[i], odd[i]);
        }
    }

    private readonly record struct Pair(double Even, double Odd);
}
