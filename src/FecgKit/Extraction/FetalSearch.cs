namespace FecgKit;

/// <summary>The default method's fourth step: trains of fetal beats in what is left after the mother's ECG is cancelled.</summary>
internal sealed class FetalSearch
{
    private const double QrsSeconds = 0.05;
    private static readonly RhythmPrior Prior = new(ShortestSeconds: 0.22, LongestSeconds: 1.4, Jitter: 0.015, Irregularity: 0.01);

    private readonly Recording _residual;
    private readonly double[] _maternalTimes;
    private readonly SearchBand _band;
    private readonly HeartSearch _search;

    public FetalSearch(Recording residual, double[] maternalTimes)
    {
        (_residual, _maternalTimes) = (residual, maternalTimes);
        _band = new(residual, 12, 70, step: 2);
        var filter = new BeatFilter(_band.Components, _band.RateHz, 0.032, loading: 0.02);
        _search = new(filter, _band.RateHz, Prior, maternalTimes) { Blanks = _band.Blanks };
    }

    /// <summary>Grows a train from each of the most promising leads and independent components. Those that pass the gate come first.</summary>
    public List<TrackingResult> Run()
    {
        var seeds = Views().SelectMany(row => new[] { row, Array.ConvertAll(row, x => -x) }).Select(_search.Seed);
        var trains = HeartSearch.Distinct(seeds).Take(4).ToList();
        for (int turn = 0; turn < 3; turn++)
        {
            trains = HeartSearch.Distinct(trains.Select(train => _search.Refine(Centered(train))));
        }

        trains = HeartSearch.Distinct(trains.Take(3).Select(train => _search.RefineHeldOut(_search.RefineHeldOut(train))));
        trains = trains.Count > 0 ? trains : [new([], 0, new double[_band.Leads[0].Length], [])];
        return [.. trains.Select(Describe).OrderByDescending(result => result.Evidence.IsFetalHeart)];
    }

    private double[][] Views()
    {
        if (_band.Components.Length == 1)
        {
            return _band.Components;
        }

        var damped = new Recording(_band.Damp(_band.Components).Select(row => Signal.Wrap(row, _band.RateHz, "component")));
        var ica = FastIca.Separate(Whitening.Of(damped, null, dropNullDirections: true), new() { MaxIterations = 15, Tolerance = 1e-3 });
        return [.. ica.Sources.Rows, .. _band.Leads.Length <= 4 ? _band.Leads : _band.Components.Take(2)];
    }

    /// <summary>How long after the marks the energy of the mean beat is centred.</summary>
    private double Offset(BeatTrain train)
    {
        double[][] means = Array.ConvertAll(_band.Components, row => Snippets.Mean(row, _band.RateHz, train.Times, QrsSeconds));
        double[] weights = [.. means[0].Select((_, n) => Math.Pow(means.Sum(mean => mean[n] * mean[n]), 2))];
        return weights.Sum() > 0 ? weights.Select((weight, n) => weight * (n - (weights.Length / 2))).Sum() / weights.Sum() / _band.RateHz : 0;
    }

    /// <summary>A seed may sit on the flank of the QRS complex, where the filter would see only half of it.</summary>
    private BeatTrain Centered(BeatTrain train)
    {
        double offset = Offset(train);
        return new(train.Runs.ConvertAll(run => Array.ConvertAll(run, beat => beat with { Seconds = beat.Seconds + offset })), train.Score, train.Output, train.Peaks);
    }

    private TrackingResult Describe(BeatTrain train)
    {
        double offset = Offset(train), last = (_residual.Length - 1) / _residual.RateHz;
        double[] noise = BeatEvidence.Noise(train.Output, _band.RateHz, _maternalTimes);
        System.Numerics.Tensors.TensorPrimitives.Divide(train.Output, noise, noise);
        var detection = _residual[0].Derive(noise, "filter output", "noise units", LeadRole.Other, _band.RateHz);
        var beats = Beats.FromTimes(train.Times.Select(time => Math.Clamp(time + offset, 0, last)), _residual.RateHz);
        return new(beats, Gaps(train), detection, new(train, _maternalTimes)) { Heights = Array.ConvertAll(train.Beats, beat => beat.Height) };
    }

    /// <summary>A gap starts half an interval after the last beat of a run, and ends half an interval before the next run.</summary>
    private List<TimeRange> Gaps(BeatTrain train)
    {
        List<TimeRange> gaps = [.. _band.Blanks];
        double from = 0, interval = 0;
        foreach (var run in train.Runs)
        {
            interval = Snippets.Median(run.Zip(run.Skip(1), (a, b) => b.Seconds - a.Seconds));
            if (from > 0 || run[0].Seconds > 2.2 * interval)
            {
                gaps.Add(new(from, run[0].Seconds - (interval / 2)));
            }

            from = run[^1].Seconds + (interval / 2);
        }

        if (_residual.Seconds - from > 1.7 * interval)
        {
            gaps.Add(new(from, _residual.Seconds));
        }

        return Stretches.Union(gaps);
    }
}
