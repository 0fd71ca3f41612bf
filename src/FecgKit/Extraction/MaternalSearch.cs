namespace FecgKit;

/// <summary>The default method's second step: the mother's beats, as the strongest train in the band of a wide QRS complex.</summary>
internal static class MaternalSearch
{
    private const double QrsSeconds = 0.064;
    private const double RefractorySeconds = 0.25;
    private const double LeastHeight = 3;
    private static readonly RhythmPrior Prior = new(ShortestSeconds: 0.3, LongestSeconds: 1.8, Jitter: 0.05, Irregularity: 0.1);

    /// <summary>The times of her beats; none if no heart stands out. A guess, where there is one, takes the place of the leads as the seed.</summary>
    public static double[] Find(Recording clean, IReadOnlyList<double>? guess = null)
    {
        if (!clean.Any(SearchBand.IsLive))
        {
            return [];
        }

        var band = new SearchBand(clean, 5, 25, step: 4);
        var filter = new BeatFilter(band.Components, band.RateHz, QrsSeconds, loading: 1);
        var search = new HeartSearch(filter, band.RateHz, Prior, []) { Blanks = band.Blanks };
        var chest = clean.Where(SearchBand.IsLive).Zip(band.Leads).Where(lead => lead.First.Role == LeadRole.Thoracic).Select(lead => lead.Second);
        var seeds = guess is null
            ? chest.Take(2).Concat(band.Components.Take(3)).Select(row => search.Seed(Upright(row)))
            : [new([[.. guess.Select(time => new BeatCandidate(time, 1, 1))]], 0, [], [])];
        var best = HeartSearch.Distinct(seeds).Select(seed => search.Refine(search.Refine(seed)))
            .Where(train => train.Height >= LeastHeight)
            .MaxBy(train => Strength(band, train));
        return best is null ? [] : WithOddBeats(band, best);
    }

    /// <summary>The row or its negative, whichever has the taller peaks.</summary>
    private static double[] Upright(double[] row) => row.Sum(x => x * Math.Abs(x)) >= 0 ? row : Array.ConvertAll(row, x => -x);

    /// <summary>The energy of the mean beat in the leads, times the time that the train covers.</summary>
    private static double Strength(SearchBand band, BeatTrain train) =>
        band.Leads.Sum(row => Kernels.Energy(Snippets.Mean(row, band.RateHz, train.Times, QrsSeconds))) * train.Runs.Sum(run => run[^1].Seconds - run[0].Seconds);

    /// <summary>Adds the complexes that are as strong as hers in most leads but have another shape, as ventricular beats do.</summary>
    private static double[] WithOddBeats(SearchBand band, BeatTrain train)
    {
        int reach = (int)(QrsSeconds * band.RateHz), length = band.Leads[0].Length;
        double[] window = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(n => 1 + Math.Cos(Math.PI * n / (reach + 1)))];
        var strength = new double[length];
        foreach (double[] row in band.Leads)
        {
            var energy = new double[length];
            Snippets.Correlate([.. new double[reach], .. Array.ConvertAll(row, x => x * x), .. new double[reach]], window, energy);
            System.Numerics.Tensors.TensorPrimitives.Sqrt<double>(energy, energy);
            Kernels.AddScaled(strength, 1, energy);
        }

        double usual = Snippets.Median(train.Times.Select(time => strength[(int)(time * band.RateHz)]));
        double least = Math.Max(0.65 * usual, 2 * Snippets.Median(strength));
        double[] times = train.Times;
        foreach (int n in Enumerable.Range(1, length - 2).Where(n => strength[n] > least && strength[n] > strength[n - 1] && strength[n] >= strength[n + 1]).OrderByDescending(n => strength[n]))
        {
            double time = (n + Snippets.Vertex(strength[n - 1], strength[n], strength[n + 1])) / band.RateHz;
            if (Math.Abs(time - BeatTrain.Nearest(times, time)) > RefractorySeconds && IsEarlyOrMissed(train.Times, time))
            {
                times = [.. times.Append(time).Order()];
            }
        }

        return times;
    }

    /// <summary>A real beat takes the place of a normal one, so the interval around it is long. An artefact leaves the rhythm as it was.</summary>
    private static bool IsEarlyOrMissed(double[] times, double time)
    {
        int next = ~Array.BinarySearch(times, time);
        double usual = Snippets.Median(times.Zip(times.Skip(1), (a, b) => b - a));
        return next <= 0 || next >= times.Length || times[next] - times[next - 1] > Math.Min(1.3 * usual, 1.1);
    }
}
