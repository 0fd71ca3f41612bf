namespace FecgKit;

/// <summary>One simulated heart. A fetal bradycardia is a rate under 110, a tachycardia one over 160.</summary>
/// <param name="Bpm">The baseline rate, from 30 to 300 beats per minute.</param>
public sealed record HeartOptions(double Bpm)
{
    /// <summary>The standard deviation of the rate as a share of the rate, up to 0.2.</summary>
    public double Variability { get; init; } = 0.02;

    /// <summary>Accelerations and decelerations.</summary>
    public IReadOnlyList<RateChange> RateChanges { get; init; } = [];

    /// <summary>The chance that a normal beat is followed by an early one, up to 0.5.</summary>
    public double EctopicShare { get; init; }

    /// <summary>Where the early beats start.</summary>
    public EctopicOrigin EctopicOrigin { get; init; }

    /// <summary>The chance that a normal beat is followed by a P wave with no QRS complex, up to 0.5.</summary>
    public double DroppedShare { get; init; }

    /// <summary>How far the heart turns to and fro over tens of seconds, as in fetal movement; up to 180.</summary>
    public double MovementDegrees { get; init; }

    internal void Validate(double seconds)
    {
        Require.InRange(Bpm, 30, 300);
        Require.InRange(Variability, 0, 0.2);
        Require.InRange(EctopicShare, 0, 0.5);
        Require.InRange(DroppedShare, 0, 0.5);
        Require.InRange(MovementDegrees, 0, 180);
        foreach (var change in RateChanges)
        {
            Require.That(
                change.FromSeconds < change.ToSeconds && change.FromSeconds < seconds && change.ToSeconds > 0 && double.IsFinite(change.ToSeconds - change.FromSeconds),
                $"A rate change from {change.FromSeconds} s to {change.ToSeconds} s never happens. Let it start before it ends and overlap the {seconds} s simulated.");
            Require.InRange(Bpm + change.ByBpm, 30, 300, "The rate at the peak of a change");
        }
    }
}

/// <summary>A smooth rise or fall of the heart rate and its return to the baseline.</summary>
/// <param name="FromSeconds">When the rate leaves the baseline.</param>
/// <param name="ToSeconds">When it is back.</param>
/// <param name="ByBpm">The change halfway through: positive for an acceleration, negative for a deceleration.</param>
public sealed record RateChange(double FromSeconds, double ToSeconds, double ByBpm)
{
    internal double At(double seconds) => seconds > FromSeconds && seconds < ToSeconds
        ? ByBpm * Math.Pow(Math.Sin(Math.PI * (seconds - FromSeconds) / (ToSeconds - FromSeconds)), 2)
        : 0;
}

/// <summary>Where an early beat starts.</summary>
public enum EctopicOrigin
{
    /// <summary>In an atrium: a normal QRS complex, after which the rhythm starts afresh.</summary>
    Atrial,

    /// <summary>In a ventricle: a wide QRS complex on another axis, then a full compensatory pause.</summary>
    Ventricular,
}
