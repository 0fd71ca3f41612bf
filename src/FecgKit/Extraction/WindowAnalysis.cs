namespace FecgKit;

/// <summary>All the steps of the default method on one window of about a minute. Times count from the window's start.</summary>
internal sealed class WindowAnalysis
{
    private readonly BeatSubspace? _mother;

    private WindowAnalysis(Recording clean, double[] maternalTimes)
    {
        (Clean, Residual, MaternalTimes) = (clean, clean.WithName("Mother cancelled"), maternalTimes);
        if (maternalTimes.Length > 0)
        {
            _mother = new(clean.Rows, clean.RateHz, maternalTimes);
            Residual = DefaultSteps.Cancel(clean, _mother, clean);
            Trains = Residual.Any(SearchBand.IsLive) ? new FetalSearch(Residual, maternalTimes).Run() : [];
        }
    }

    public Recording Clean { get; }

    public Recording Residual { get; }

    public double[] MaternalTimes { get; }

    /// <summary>The trains of beats in the residual, the best first.</summary>
    public List<TrackingResult> Trains { get; } = [];

    /// <summary>The trains that pass the gate.</summary>
    public List<TrackingResult> Hearts => Trains.FindAll(train => train.Evidence.IsFetalHeart);

    /// <summary>Why there is no fetal heart in this window, if there is none.</summary>
    public string? Reason =>
        !Clean.Any(SearchBand.IsLive) ? "Every lead is flat or missing."
        : MaternalTimes.Length == 0 ? "No heartbeat stands out from the noise, not even the mother's."
        : Trains.Count == 0 ? "Nothing is left once the mother's ECG is removed."
        : Trains[0].Evidence.Objection;

    public static WindowAnalysis Of(Recording window)
    {
        var clean = LeadCleaning.Clean(window).WithName("Cleaned leads");
        return new(clean, MaternalSearch.Find(clean));
    }

    public Signal FetalEcg(TrackingResult heart) => FetalLead.Of(Clean, _mother!, Residual, [.. heart.Beats.Times]);
}
