namespace FecgKit;

/// <summary>A train of beats that the tracker found in a detection signal.</summary>
/// <param name="Runs">The unbroken runs of beats.</param>
/// <param name="Score">The log-likelihood ratio of the train against noise.</param>
/// <param name="Output">The detection signal.</param>
/// <param name="Peaks">Every peak that the tracker could choose from.</param>
internal sealed record BeatTrain(List<BeatCandidate[]> Runs, double Score, double[] Output, BeatCandidate[] Peaks)
{
    public BeatCandidate[] Beats { get; } = [.. Runs.SelectMany(run => run)];

    public double[] Times => Array.ConvertAll(Beats, beat => beat.Seconds);

    /// <summary>The median height of the beats in units of the noise.</summary>
    public double Height => Snippets.Median(Beats.Select(beat => beat.Height));

    /// <summary>For each interval after a run's first two, its relative difference from the nearer of the two before it.</summary>
    public IEnumerable<double> Changes(int lookBack) => Runs.SelectMany(run => Enumerable.Range(3, run.Length - 3).Select(i =>
        Enumerable.Range(1, lookBack).Min(back => Math.Abs(((run[i].Seconds - run[i - 1].Seconds) / (run[i - back].Seconds - run[i - back - 1].Seconds)) - 1))));

    /// <summary>The share of this train's beats that follow a beat of the other at one and the same short delay.</summary>
    public double SharedWith(IReadOnlyList<double> others)
    {
        double[] sorted = [.. others];
        double[] delays = Array.ConvertAll(Beats, beat => beat.Seconds - Nearest(sorted, beat.Seconds));
        double usual = Snippets.Median(delays.Where(delay => Math.Abs(delay) < 0.1));
        return delays.Count(delay => Math.Abs(delay - usual) < 0.015) / Math.Max(1.0, delays.Length);
    }

    /// <summary>The nearest of some sorted times; infinity if there are none.</summary>
    public static double Nearest(double[] times, double seconds)
    {
        int index = Array.BinarySearch(times, seconds), next = index < 0 ? ~index : index;
        double after = next < times.Length ? times[next] : double.PositiveInfinity;
        return next > 0 && seconds - times[next - 1] < after - seconds ? times[next - 1] : after;
    }
}

/// <summary>Finds a heart by turns: track the beats in a signal, fit a <see cref="BeatFilter"/> on them, and track its output.</summary>
internal sealed class HeartSearch(BeatFilter filter, double rateHz, RhythmPrior rhythm, IReadOnlyList<double> maternalTimes)
{
    private readonly RhythmTracker _tracker = new(rhythm);

    /// <summary>Stretches in which there can be no beat, because nothing was recorded.</summary>
    public IReadOnlyList<TimeRange> Blanks { get; init; } = [];

    /// <summary>The trains from best to worst, without the empty ones and those that repeat a better one.</summary>
    public static List<BeatTrain> Distinct(IEnumerable<BeatTrain> trains)
    {
        List<BeatTrain> kept = [];
        foreach (var train in trains.Where(train => train.Beats.Length > 0).OrderByDescending(train => train.Score))
        {
            if (!kept.Exists(better => train.SharedWith(better.Times) > 0.7 && better.SharedWith(train.Times) > 0.7))
            {
                kept.Add(train);
            }
        }

        return kept;
    }

    /// <summary>A first train from the upward peaks of one lead or component, taking the tallest for beats.</summary>
    public BeatTrain Seed(double[] signal)
    {
        var peaks = Peaks(signal);
        int few = Math.Min(peaks.Length, (int)Math.Ceiling(signal.Length / rateHz / rhythm.LongestSeconds * 1.5));
        double[] heights = Array.ConvertAll(peaks, peak => -peak.Height);
        BeatCandidate[] tallest = [.. peaks];
        Array.Sort(heights, tallest);
        int many = Math.Min(peaks.Length, (int)(signal.Length / rateHz * 10));
        double lowest = many > 0 ? -heights[many - 1] : 0;
        return Track(_tracker, signal, Array.FindAll(peaks, peak => peak.Height >= lowest), Snippets.Median(tallest.Take(few).Select(peak => peak.Value)));
    }

    /// <summary>One more turn, with one filter for the whole stretch.</summary>
    public BeatTrain Refine(BeatTrain train)
    {
        if (train.Beats.Length == 0)
        {
            return train;
        }

        double[] output = filter.Fit(train.Beats);
        return Track(_tracker, output, Peaks(output), Amplitude(output, train));
    }

    /// <summary>One more turn, with filters that never saw the beats they are judged on, and with the rhythm that the train itself shows.</summary>
    public BeatTrain RefineHeldOut(BeatTrain train)
    {
        if (train.Beats.Length == 0)
        {
            return train;
        }

        double[] output = filter.FitHeldOut(train.Beats), changes = [.. train.Changes(1)];
        double jitter = Math.Clamp(1.3 * Snippets.Median(changes), rhythm.Jitter * 0.6, rhythm.Jitter * 3);
        double irregularity = (changes.Count(change => change > 0.15) / 3.0 / (changes.Length + 20)) + (rhythm.Irregularity * 0.5);
        return Track(new(rhythm with { Jitter = jitter, Irregularity = irregularity }), output, Peaks(output), Amplitude(output, train));
    }

    private BeatCandidate[] Peaks(double[] signal)
    {
        var peaks = BeatEvidence.Peaks(signal, rateHz, maternalTimes);
        return Blanks.Count == 0 ? peaks : Array.FindAll(peaks, peak => !Blanks.Any(blank => blank.Contains(peak.Seconds)));
    }

    /// <summary>The beats' usual value. It is taken above the median, so that a train at twice the true rate sheds its empty half.</summary>
    private double Amplitude(double[] output, BeatTrain train)
    {
        double[] values = Array.ConvertAll(train.Beats, beat =>
        {
            int n = Math.Clamp((int)(beat.Seconds * rateHz), 0, output.Length - 2);
            return Math.Max(output[n], output[n + 1]);
        });
        return Stats.Quantile(values, 0.6);
    }

    private BeatTrain Track(RhythmTracker tracker, double[] signal, BeatCandidate[] peaks, double amplitude)
    {
        var (runs, score) = amplitude > 0 ? tracker.Track(BeatEvidence.Weigh(peaks, amplitude), signal.Length / rateHz) : ([], 0);
        return new(runs, score, signal, peaks);
    }
}
