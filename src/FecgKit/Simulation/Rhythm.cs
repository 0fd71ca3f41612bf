namespace FecgKit;

internal enum CycleKind
{
    Normal,
    Atrial,
    Ventricular,
    Dropped,
}

/// <summary>One cardiac cycle: when its R wave is due, and the interval that the sinus node keeps at that time.</summary>
internal readonly record struct Cycle(double Time, double Interval, CycleKind Kind);

/// <summary>
/// The timing of a simulated heart. As in McSharry et al. 2003, the rate varies in a band near 0.1 Hz (Mayer waves) and
/// with the breathing; a slower drift and a little beat-to-beat jitter are added.
/// </summary>
internal static class Rhythm
{
    /// <summary>An early beat comes after this share of the interval.</summary>
    private const double Coupling = 0.68;

    /// <summary>Cycles from before the start until after the end, so that the edges hold partial beats.</summary>
    public static List<Cycle> Generate(HeartOptions heart, SimulationOptions options, Random random)
    {
        var drift = new SlowWave(0.005, 0.04, random);
        var mayer = new SlowWave(0.07, 0.13, random);
        double IntervalAt(double time)
        {
            // The squared weights add up to 1.
            double sway = (0.7 * drift.At(time)) + (0.55 * mayer.At(time))
                + (0.4 * Math.Sqrt(2) * Math.Sin(2 * Math.PI * options.BreathingHz * time)) + (0.218 * random.NextGaussian());
            double bpm = (heart.Bpm + heart.RateChanges.Sum(change => change.At(time))) * (1 + (heart.Variability * sway));
            return 60 / Math.Clamp(bpm, 20, 360);
        }

        List<Cycle> cycles = [];
        var previous = CycleKind.Normal;
        for (double time = -(1 + random.NextDouble()) * 60 / heart.Bpm; time < options.Seconds + 2;)
        {
            double interval = IntervalAt(time), draw = random.NextDouble();
            var kind = previous != CycleKind.Normal || draw >= heart.EctopicShare + heart.DroppedShare ? CycleKind.Normal
                : draw >= heart.EctopicShare ? CycleKind.Dropped
                : heart.EctopicOrigin == EctopicOrigin.Atrial ? CycleKind.Atrial : CycleKind.Ventricular;
            double due = time + (kind is CycleKind.Atrial or CycleKind.Ventricular ? Coupling * interval : interval);
            cycles.Add(new(due, interval, kind));

            // Only an atrial beat resets the sinus node.
            time = kind == CycleKind.Atrial ? due + (0.1 * interval) : time + interval;
            previous = kind;
        }

        return cycles;
    }
}
