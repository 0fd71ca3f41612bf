namespace FecgKit;

/// <summary>A stretch of a recording.</summary>
/// <param name="FromSeconds">Its start.</param>
/// <param name="ToSeconds">Its end.</param>
public readonly record struct TimeRange(double FromSeconds, double ToSeconds)
{
    /// <summary>The duration in seconds.</summary>
    public double Seconds => ToSeconds - FromSeconds;

    /// <summary>Whether a time lies from the start up to the end.</summary>
    public bool Contains(double seconds) => seconds >= FromSeconds && seconds < ToSeconds;
}
