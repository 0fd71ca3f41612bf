namespace FecgKit;

/// <summary>A recording with the fetal beats that methods are scored against.</summary>
/// <param name="Recording">The leads.</param>
/// <param name="ReferenceBeats">The fetal beats, for scoring only.</param>
/// <param name="IsReliable">False where the reference beats are widely reported to be wrong.</param>
public sealed record AnnotatedRecording(Recording Recording, Beats ReferenceBeats, bool IsReliable = true)
{
    /// <summary>The record's name.</summary>
    public string Name => Recording.Name;

    /// <summary>The same stretch of the leads and of the beats. Its time starts again at 0.</summary>
    public AnnotatedRecording Slice(double fromSeconds, double? toSeconds = null) =>
        this with { Recording = Recording.Slice(fromSeconds, toSeconds), ReferenceBeats = ReferenceBeats.Slice(fromSeconds, toSeconds) };
}
