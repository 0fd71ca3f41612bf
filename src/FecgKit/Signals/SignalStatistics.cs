namespace FecgKit;

/// <summary>Statistics of a signal, with population moments. A missing sample makes the result NaN.</summary>
public static class SignalStatistics
{
    /// <summary>The mean.</summary>
    public static double Mean(this Signal signal) => Stats.Mean(signal.Data);

    /// <summary>The median.</summary>
    public static double Median(this Signal signal) => signal.MissingCount > 0 ? double.NaN : Stats.Median(signal.Data);

    /// <summary>The root mean square, mean included.</summary>
    public static double Rms(this Signal signal) => Stats.Rms(signal.Data);

    /// <summary>The root mean square about the mean.</summary>
    public static double StandardDeviation(this Signal signal) => Stats.StandardDeviation(signal.Data);

    /// <summary>The sum of squares, Σx².</summary>
    public static double Energy(this Signal signal) => Kernels.Energy(signal.Data);

    /// <summary>The mean square, Σx²/N.</summary>
    public static double Power(this Signal signal) => signal.Energy() / signal.Length;

    /// <summary>The excess kurtosis, m₄/m₂² − 3: zero for Gaussian noise, large for a train of sharp beats.</summary>
    public static double Kurtosis(this Signal signal) => Stats.Kurtosis(signal.Data);

    /// <summary>Pearson's correlation coefficient with another signal of the same shape.</summary>
    public static double Correlation(this Signal signal, Signal other)
    {
        signal.RequireSameShape(other);
        return Stats.Correlation(signal.Data, other.Data);
    }

    /// <summary>The signal less its mean.</summary>
    public static Signal Center(this Signal signal) => signal.Derive(Stats.Centered(signal.Data));

    /// <summary>The signal with zero mean and unit variance.</summary>
    public static Signal Standardize(this Signal signal)
    {
        signal.RequireComplete();
        double deviation = signal.StandardDeviation();
        Require.That(deviation > 0, $"'{signal.Name}' is flat, so it cannot be scaled to unit variance. Leave this lead out.");
        return (signal.Center() / deviation).WithUnit("");
    }
}
