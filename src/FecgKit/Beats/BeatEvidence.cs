namespace FecgKit;

/// <summary>Weighs each peak of a detection signal: how much likelier is it as a beat than as the noise around it?</summary>
internal static class BeatEvidence
{
    private const double CellSeconds = 0.032;
    private const double MaternalReachSeconds = 0.08;
    private const int NoiseReachCells = 10;
    private const double Freedom = 10;
    private const double Spread = 0.15;
    private const double Clearest = 10;
    private const double LowestHeight = 0.5;

    /// <summary>The local maxima with the noise at each. The noise is higher where the mother's QRS leaves a remainder.</summary>
    public static BeatCandidate[] Peaks(double[] y, double rateHz, IReadOnlyList<double> maternalTimes)
    {
        double[] noise = Noise(y, rateHz, maternalTimes);
        List<BeatCandidate> peaks = new(y.Length / 8);
        for (int n = 1; n < y.Length - 1; n++)
        {
            if (y[n] > LowestHeight * noise[n] && y[n] > y[n - 1] && y[n] >= y[n + 1])
            {
                double shift = Snippets.Vertex(y[n - 1], y[n], y[n + 1]);
                peaks.Add(new((n + shift) / rateHz, y[n] + (shift * (y[n + 1] - y[n - 1]) / 4), noise[n]));
            }
        }

        return [.. peaks];
    }

    /// <summary>
    /// Gives each peak its log-likelihood ratio for beats of this amplitude. Both densities are Student's t, so that a spike far
    /// above the beats earns little. Where the noise drowns the amplitude, every peak earns about nothing.
    /// </summary>
    public static BeatCandidate[] Weigh(BeatCandidate[] peaks, double amplitude) => Array.ConvertAll(peaks, peak =>
    {
        double noise = Math.Max(peak.Noise, amplitude / Clearest), a = amplitude / noise, h = peak.Value / noise;
        double variance = 1 + (Spread * Spread * a * a), miss = (h - a) * (h - a) / variance;
        return peak with { Evidence = ((Freedom + 1) / 2 * Math.Log((Freedom + (h * h)) / (Freedom + miss))) - (Math.Log(variance) / 2) };
    });

    /// <summary>The standard deviation of the noise at each sample, from a running median that the beats themselves hardly move.</summary>
    public static double[] Noise(double[] y, double rateHz, IReadOnlyList<double> maternalTimes)
    {
        int cell = (int)Math.Round(CellSeconds * rateHz), cells = Math.Max(1, y.Length / cell);
        var power = new double[cells];
        for (int c = 0; c < cells; c++)
        {
            power[c] = Kernels.Energy(y.AsSpan(c * cell, Math.Min(cell, y.Length))) / cell;
        }

        // A short median is itself noisy, so it may not fall far below the overall level.
        double overall = Math.Max(Snippets.Median(power), (1e-4 * Stats.Mean(power)) + 1e-200);
        var noise = new double[y.Length];
        Span<double> around = stackalloc double[Math.Min(cells, (2 * NoiseReachCells) + 1)];
        for (int c = 0; c < cells; c += 2)
        {
            power.AsSpan(Math.Clamp(c - NoiseReachCells, 0, cells - around.Length), around.Length).CopyTo(around);
            double local = Snippets.MedianInPlace(around);
            noise.AsSpan((c * cell)..(c + 2 < cells ? (c + 2) * cell : y.Length)).Fill(Math.Sqrt(1.2 * Math.Max(local, (local + overall) / 2)));
        }

        RaiseUnderMother(y, noise, rateHz, maternalTimes);
        return noise;
    }

    private static void RaiseUnderMother(double[] y, double[] noise, double rateHz, IReadOnlyList<double> maternalTimes)
    {
        int reach = (int)(MaternalReachSeconds * rateHz);
        int[] centers = [.. maternalTimes.Select(time => (int)Math.Round(time * rateHz))];
        int[] whole = Array.FindAll(centers, n => n > reach && n < y.Length - reach - 1);
        var values = new double[whole.Length];
        var rise = new double[(2 * reach) + 1];
        for (int lag = -reach; lag <= reach; lag++)
        {
            for (int i = 0; i < whole.Length; i++)
            {
                var near = y.AsSpan(whole[i] + lag - 1, 3);
                values[i] = ((near[0] * near[0]) + (near[1] * near[1]) + (near[2] * near[2])) / (3 * noise[whole[i] + lag] * noise[whole[i] + lag]);
            }

            rise[lag + reach] = Math.Sqrt(Math.Max(1, 1.3 * Snippets.MedianInPlace(values)));
        }

        foreach (int center in centers)
        {
            for (int n = Math.Max(0, center - reach); n <= Math.Min(y.Length - 1, center + reach); n++)
            {
                noise[n] *= rise[n - center + reach];
            }
        }
    }
}
