namespace FecgKit;

/// <summary>What a method found in a recording.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="FetalBeats">The fetal beats, at the recording's rate; none when no fetal heart was found.</param>
public sealed record ExtractionResult(string Method, Beats FetalBeats)
{
    /// <summary>Whether the method found a fetal heart.</summary>
    public bool FetalHeartFound => FetalBeats.Count > 0;

    /// <summary>Why no fetal heart was found; null when one was.</summary>
    public string? Reason { get; init; }

    /// <summary>The extracted fetal ECG, where the method gives one.</summary>
    public Signal? FetalSignal { get; init; }

    /// <summary>The mother's beats, where the method looks for them.</summary>
    public Beats? MaternalBeats { get; init; }

    /// <summary>How far the beats stand out, from 0 to 1; null where the method does not judge itself.</summary>
    public double? Quality { get; init; }

    /// <summary>The stretches in which the fetal signal was lost. They hold no beats.</summary>
    public IReadOnlyList<TimeRange> Gaps { get; init; } = [];

    /// <summary>The signals after each step, in order, each named for its step.</summary>
    public IReadOnlyList<Recording> Stages { get; init; } = [];

    /// <summary>What the user should know before trusting the result.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
