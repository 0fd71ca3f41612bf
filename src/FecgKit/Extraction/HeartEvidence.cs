namespace FecgKit;

/// <summary>The gate. A tracker finds a rhythm in anything, so a train of beats counts as a fetal heart only if it passes every test here.</summary>
public sealed record HeartEvidence
{
    internal const int FewestBeats = 5;
    internal const double LeastHeight = 2.4;
    internal const double LeastStandingOut = 0.4;
    internal const double LeastSteadiness = 0.5;
    internal const double MostLocking = 0.6;
    internal const double LeastScore = 20;

    internal HeartEvidence(BeatTrain train, double[] maternalTimes)
    {
        (BeatCount, Height, Score) = (train.Beats.Length, train.Height, train.Score);
        if (BeatCount >= FewestBeats)
        {
            StandingOut = ShareAmongTallest(train);
            Steadiness = train.Changes(lookBack: 2).Select(change => change < 0.05 ? 1.0 : 0).DefaultIfEmpty().Average();
            Locking = ShareLocked(train, maternalTimes);
        }
    }

    /// <summary>The number of beats in the train.</summary>
    public int BeatCount { get; }

    /// <summary>The median height of the beats in units of the noise around them, through filters that were fitted on other beats.</summary>
    public double Height { get; }

    /// <summary>The share of the tallest peaks that are beats, taking as many peaks as there are beats. Low where a rhythm was picked from many spikes.</summary>
    public double StandingOut { get; }

    /// <summary>The share of intervals within 5 % of one of the two before them. Low for spikes at random times.</summary>
    public double Steadiness { get; }

    /// <summary>The share of beats that keep a fixed delay to the mother's, beyond what chance gives. High for a remainder of her ECG.</summary>
    public double Locking { get; }

    /// <summary>The log-likelihood ratio of the whole train against noise.</summary>
    public double Score { get; }

    /// <summary>Whether the train passes every test.</summary>
    public bool IsFetalHeart => Objection is null;

    /// <summary>The first test that the train fails, in words; null if it passes all.</summary>
    public string? Objection =>
        BeatCount < FewestBeats ? "No train of beats is left once the mother's ECG is removed."
        : Locking > MostLocking ? "The only beats left keep step with the mother's, so they are a remainder of her ECG."
        : Height < LeastHeight ? Invariant($"The best train of beats stands {Height:F1} times above the noise, which noise alone can do; a heart needs {LeastHeight}.")
        : Steadiness < LeastSteadiness ? "The peaks that are left come at irregular times, as artefacts do."
        : StandingOut < LeastStandingOut ? "The best train of beats is no taller than the other peaks around it."
        : Score < LeastScore ? "The best train of beats is too short and too weak to tell from chance."
        : null;

    private static double ShareAmongTallest(BeatTrain train)
    {
        double[] heights =
        [
            .. train.Peaks.Where(peak => train.Runs.Exists(run => peak.Seconds >= run[0].Seconds && peak.Seconds <= run[^1].Seconds)).Select(peak => peak.Height),
        ];
        Array.Sort(heights);
        return train.Beats.Average(beat => beat.Height >= heights[^train.Beats.Length] ? 1.0 : 0);
    }

    /// <summary>Counts the beats at the two commonest delays from the nearest maternal beat: her QRS and T waves can make a train of twice her rate.</summary>
    private static double ShareLocked(BeatTrain train, double[] maternalTimes)
    {
        const double Width = 0.03;
        List<double> delays = [.. train.Times.Select(time => time - BeatTrain.Nearest(maternalTimes, time + 0.1 - 0.25))];
        for (int cluster = 0; cluster < 2 && delays.Count > 0; cluster++)
        {
            double start = delays.MaxBy(from => delays.Count(delay => delay >= from && delay < from + Width));
            delays.RemoveAll(delay => delay >= start && delay < start + Width);
        }

        return Math.Max(0, 1 - (delays.Count / (train.Beats.Length - 2.0)));
    }
}
