namespace FecgKit;

/// <summary>The kinds of simulated noise.</summary>
public enum NoiseKind
{
    /// <summary>A baseline that drifts below 1 Hz and follows the breathing.</summary>
    Wander,

    /// <summary>The mains, with a weak third harmonic.</summary>
    Mains,

    /// <summary>Bursts of muscle activity, partly shared between leads.</summary>
    Muscle,

    /// <summary>Sudden steps of one electrode, which die away.</summary>
    Pops,

    /// <summary>White Gaussian noise, independent in each lead.</summary>
    White,
}

/// <summary>The relative power of each kind of noise. Only the proportions count.</summary>
public sealed record NoiseMix
{
    /// <summary>The share of <see cref="NoiseKind.Wander"/>.</summary>
    public double Wander { get; init; } = 0.7;

    /// <summary>The share of <see cref="NoiseKind.Mains"/>.</summary>
    public double Mains { get; init; } = 0.07;

    /// <summary>The share of <see cref="NoiseKind.Muscle"/>.</summary>
    public double Muscle { get; init; } = 0.15;

    /// <summary>The share of <see cref="NoiseKind.Pops"/>.</summary>
    public double Pops { get; init; } = 0.03;

    /// <summary>The share of <see cref="NoiseKind.White"/>.</summary>
    public double White { get; init; } = 0.05;

    private double[] Shares => [Wander, Mains, Muscle, Pops, White];

    /// <summary>One kind of noise alone.</summary>
    public static NoiseMix Only(NoiseKind kind)
    {
        double Share(NoiseKind other) => other == kind ? 1 : 0;
        return new()
        {
            Wander = Share(NoiseKind.Wander),
            Mains = Share(NoiseKind.Mains),
            Muscle = Share(NoiseKind.Muscle),
            Pops = Share(NoiseKind.Pops),
            White = Share(NoiseKind.White),
        };
    }

    internal double ShareOf(NoiseKind kind) => Shares[(int)kind] / Shares.Sum();

    internal void Validate() => Require.That(
        Shares.All(share => share >= 0 && double.IsFinite(share)) && Shares.Sum() > 0,
        $"The shares of a noise mix must be 0 or more, and not all 0. For no noise, set SnrDb to double.PositiveInfinity.");
}
