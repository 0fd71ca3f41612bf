using System.Numerics;

namespace FecgKit;

/// <summary>Inner loops over short stretches of a long row. A row counts as zero beyond its ends.</summary>
internal static class Snippets
{
    /// <summary>Adds <paramref name="gain"/> times the stretch of the row that starts at a position, which may lie between samples.</summary>
    public static void Gather(double[] row, double position, double gain, Span<double> sum)
    {
        int first = (int)Math.Floor(position) - 1;
        ReadOnlySpan<double> weights = Cubic(position);
        for (int tap = 0; tap < weights.Length; tap++)
        {
            int start = first + tap, from = Math.Max(0, -start), to = Math.Min(sum.Length, row.Length - start);
            if (to > from && weights[tap] != 0)
            {
                Kernels.AddScaled(sum[from..to], gain * weights[tap], row.AsSpan(start + from, to - from));
            }
        }
    }

    /// <summary>Adds <paramref name="gain"/> times a snippet to the row, from a position that may lie between samples.</summary>
    public static void Scatter(double[] row, double position, double gain, ReadOnlySpan<double> snippet)
    {
        int first = (int)Math.Floor(position) - 1;
        ReadOnlySpan<double> weights = Cubic(position);
        for (int tap = 0; tap < weights.Length; tap++)
        {
            int start = first + tap, from = Math.Max(0, -start), to = Math.Min(snippet.Length, row.Length - start);
            if (to > from && weights[tap] != 0)
            {
                Kernels.AddScaled(row.AsSpan(start + from, to - from), gain * weights[tap], snippet[from..to]);
            }
        }
    }

    /// <summary>The mean of the stretches that reach equally far before and after each time.</summary>
    public static double[] Mean(double[] row, double rateHz, IReadOnlyList<double> times, double reachSeconds)
    {
        int reach = (int)Math.Round(reachSeconds * rateHz);
        var mean = new double[(2 * reach) + 1];
        foreach (double time in times)
        {
            Gather(row, (time * rateHz) - reach, 1.0 / times.Count, mean);
        }

        return mean;
    }

    /// <summary>sum[n] += Σₖ taps[k]·x[n + k]. The input is one sample short of the output and the taps together.</summary>
    public static void Correlate(ReadOnlySpan<double> x, ReadOnlySpan<double> taps, Span<double> sum)
    {
        int width = Vector<double>.Count, n = 0;
        for (; n + (2 * width) <= sum.Length; n += 2 * width)
        {
            Vector<double> first = new(sum[n..]), second = new(sum[(n + width)..]);
            ref readonly double start = ref x.Slice(n, (2 * width) + taps.Length - 1)[0];
            for (int k = 0; k < taps.Length; k++)
            {
                first += Vector.LoadUnsafe(in start, (nuint)k) * taps[k];
                second += Vector.LoadUnsafe(in start, (nuint)(k + width)) * taps[k];
            }

            first.CopyTo(sum[n..]);
            second.CopyTo(sum[(n + width)..]);
        }

        for (; n < sum.Length; n++)
        {
            sum[n] += Kernels.Dot(x.Slice(n, taps.Length), taps);
        }
    }

    /// <summary>The top of the parabola through three neighbouring values, as an offset from the middle one.</summary>
    public static double Vertex(double before, double middle, double after) =>
        before + after < 2 * middle ? Math.Clamp((before - after) / (2 * (before + after - (2 * middle))), -1, 1) : 0;

    /// <summary>The median, reordering the values. Zero when there are none.</summary>
    public static double MedianInPlace(Span<double> values)
    {
        int low = 0, high = values.Length - 1, middle = values.Length / 2;
        while (low < high)
        {
            double pivot = values[middle];
            int i = low, j = high;
            while (i <= j)
            {
                while (values[i] < pivot)
                {
                    i++;
                }

                while (values[j] > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    (values[i], values[j]) = (values[j], values[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < middle ? i : low, middle < i ? j : high);
        }

        return values.IsEmpty ? 0 : values[middle];
    }

    /// <summary>The median, or zero when there are no values.</summary>
    public static double Median(IEnumerable<double> values) => MedianInPlace(values.ToArray());

    /// <summary>The usual one of some powers: their median, unless most are far above the quietest fifth, as when noise fills most of a window.</summary>
    public static double UsualPower(IEnumerable<double> powers)
    {
        double[] sorted = [.. powers];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : Math.Min(sorted[sorted.Length / 2], 6 * sorted[sorted.Length / 5]);
    }

    /// <summary>Lagrange's weights for the four samples around a position.</summary>
    private static double[] Cubic(double position)
    {
        double f = position - Math.Floor(position);
        return [-f * (f - 1) * (f - 2) / 6, (f + 1) * (f - 1) * (f - 2) / 2, -(f + 1) * f * (f - 2) / 2, (f + 1) * f * (f - 1) / 6];
    }
}
