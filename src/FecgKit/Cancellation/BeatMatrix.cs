namespace FecgKit;

/// <summary>What the methods that stack beats in the rows of a matrix share.</summary>
internal static class BeatMatrix
{
    /// <summary>The beats that lie in the signal, as positions in samples.</summary>
    public static double[] Positions(Signal signal, Beats beats, int atLeast, string method)
    {
        signal.RequireComplete();
        double[] positions = [.. beats.Times.Select(time => time * signal.RateHz).Where(n => n >= 0 && n <= signal.Length - 1).Distinct()];
        Require.That(
            positions.Length >= atLeast,
            $"{method} needs at least {atLeast} beats, but the {signal.Seconds:G4} s of '{signal.Name}' hold {positions.Length}. Use a longer stretch, and check the beats.");
        return positions;
    }

    /// <summary>The value between samples, on the cubic through the four nearest (Catmull and Rom 1974). The ends are held.</summary>
    public static double At(double[] x, double position)
    {
        int n = (int)Math.Floor(position), last = x.Length - 1;
        double t = position - n;
        double a = x[Math.Clamp(n - 1, 0, last)], b = x[Math.Clamp(n, 0, last)], c = x[Math.Clamp(n + 1, 0, last)], d = x[Math.Clamp(n + 2, 0, last)];
        return b + (0.5 * t * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
    }

    /// <summary>One row: the values at evenly spaced positions.</summary>
    public static double[] Row(double[] x, double start, double step, int count)
    {
        var row = new double[count];
        for (int k = 0; k < count; k++)
        {
            row[k] = At(x, start + (k * step));
        }

        return row;
    }

    /// <summary>The leading right singular vectors, from the eigenvectors of A·Aᵀ: v = Aᵀ·u / σ. Fewer where the rank is lower.</summary>
    public static double[][] LeadingShapes(IReadOnlyList<double[]> rows, int count)
    {
        var (values, vectors) = LinearAlgebra.SymmetricEigen(Kernels.Gram(rows));
        return [.. Enumerable.Range(0, Math.Min(count, rows.Count))
            .Where(k => values[k] > 1e-12 * values[0])
            .Select(k => Kernels.Combine((vectors.Column(k) / Math.Sqrt(values[k])).ToArray(), rows))];
    }
}
