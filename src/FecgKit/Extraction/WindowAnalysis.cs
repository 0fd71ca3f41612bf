namespace FecgKit;

/// <summary>All the steps of the default method on one window of about a minute. Times count from the window's start.</summary>
internal sealed class WindowAnalysis
{
    private const double RefractorySeconds = 0.2;

    private readonly BeatSubspace? _mother;
    private readonly Confusion _confusion;

    private WindowAnalysis(Recording clean, double[] maternalTimes)
    {
        (Clean, Residual, MaternalTimes) = (clean, clean.WithName("Mother cancelled"), maternalTimes);
        if (maternalTimes.Length > 0)
        {
            _mother = new(clean.Rows, clean.RateHz, maternalTimes);
            Residual = DefaultSteps.Cancel(clean, _mother, clean);
            Trains = Residual.Any(SearchBand.IsLive) ? FetalSearch.Run(Residual, maternalTimes) : [];
            _confusion = Trains is [{ Evidence.IsFetalHeart: true } heart, ..] ? Compare(heart.Beats, Beats.FromTimes(maternalTimes, clean.RateHz)) : Confusion.None;
        }
    }

    private enum Confusion
    {
        None,

        /// <summary>The train taken for the mother's is the fetus's, and the other way round.</summary>
        Reversed,

        /// <summary>The train in the residual is made of maternal beats that were missed.</summary>
        MothersOwn,
    }

    public Recording Clean { get; }

    public Recording Residual { get; }

    public double[] MaternalTimes { get; }

    /// <summary>The trains of beats in the residual, the best first.</summary>
    public List<TrackingResult> Trains { get; } = [];

    /// <summary>The trains that pass the gate.</summary>
    public List<TrackingResult> Hearts => _confusion != Confusion.None ? [] : Trains.FindAll(train => train.Evidence.IsFetalHeart);

    /// <summary>Why there is no fetal heart in this window, if there is none.</summary>
    public string? Reason =>
        !Clean.Any(SearchBand.IsLive) ? "Every lead is flat or missing."
        : MaternalTimes.Length == 0 ? "No heartbeat stands out from the noise, not even the mother's."
        : Trains.Count == 0 ? "Nothing is left once the mother's ECG is removed."
        : _confusion == Confusion.MothersOwn ? "The only beats left are the mother's own, of another shape."
        : _confusion == Confusion.Reversed ? "Two hearts show, but which of them is the mother's cannot be told. Add a thoracic lead."
        : Trains[0].Evidence.Objection;

    public static WindowAnalysis Of(Recording window)
    {
        var clean = LeadCleaning.Clean(window).WithName("Cleaned leads");
        var first = new WindowAnalysis(clean, MaternalSearch.Find(clean));
        double[] mother = first._confusion switch
        {
            // With the fetus cancelled in her place, the residual shows her beats all the better.
            Confusion.Reversed => MaternalSearch.Find(first.Residual, first.Trains[0].Beats.Times),
            Confusion.MothersOwn => [.. first.MaternalTimes.Concat(first.Trains[0].Beats.Times.Where(first.IsBetweenMaternalBeats)).Order()],
            _ => [],
        };
        return mother.Length > 0 ? new(clean, mother) : first;
    }

    public Signal FetalEcg(TrackingResult heart) => FetalLead.Of(Clean, _mother!, Residual, [.. heart.Beats.Times]);

    private bool IsBetweenMaternalBeats(double time) => Math.Abs(time - BeatTrain.Nearest(MaternalTimes, time)) > RefractorySeconds;

    /// <summary>
    /// Checks a train in the residual that is about as strong as the mother's. Two hearts beat through each other, while her own beats
    /// never come close together. Of two hearts, hers is told by its wider QRS complex and, less surely, by its lower rate.
    /// </summary>
    private Confusion Compare(Beats heart, Beats mother)
    {
        var (ours, hers) = (Qrs(heart), Qrs(mother));
        double sharper = ours.Sharpness / hers.Sharpness;
        return ours.Size < hers.Size / 6 ? Confusion.None
            : sharper < 1.3 && heart.Times.Count(IsBetweenMaternalBeats) > 0.85 * heart.Count ? Confusion.MothersOwn
            : sharper * Math.Sqrt(heart.MedianBpm / mother.MedianBpm) < 0.85 ? Confusion.Reversed
            : Confusion.None;
    }

    /// <summary>The size of the mean QRS complex in all leads together, and its root-mean-square slope over that size.</summary>
    private (double Size, double Sharpness) Qrs(Beats beats)
    {
        double slope = 0, size = 0;
        foreach (var lead in Clean.Where(SearchBand.IsLive))
        {
            double[] beat = Stats.Centered(Snippets.Mean(lead.Data, lead.RateHz, beats.Times, reachSeconds: 0.05));
            slope += beat.Zip(beat.Skip(2), (a, b) => (b - a) * (b - a)).Sum() / lead.Power();
            size += Kernels.Energy(beat) / lead.Power();
        }

        return (Math.Sqrt(size), Math.Sqrt(slope / size));
    }
}
