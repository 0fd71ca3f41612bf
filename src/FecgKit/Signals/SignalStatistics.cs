namespace FecgKit;

/// <summary>Statistics of a signal, with population moments. An empty signal, or one with missing samples, is refused.</summary>
public static class SignalStatistics
{
    /// <summary>The mean.</summary>
    public static double Mean(this Signal signal) => Checked(signal, Stats.Mean(signal.Data));

    /// <summary>The median.</summary>
    public static double Median(this Signal signal) => Checked(signal, signal.MissingCount > 0 ? double.NaN : Stats.Median(signal.Data));

    /// <summary>The root mean square, mean included.</summary>
    public static double Rms(this Signal signal) => Checked(signal, Stats.Rms(signal.Data));

    /// <summary>The root mean square about the mean.</summary>
    public static double StandardDeviation(this Signal signal) => Checked(signal, Stats.StandardDeviation(signal.Data));

    /// <summary>The sum of squares, Σx².</summary>
    public static double Energy(this Signal signal) => Checked(signal, Kernels.Energy(signal.Data));

    /// <summary>The mean square, Σx²/N.</summary>
    public static double Power(this Signal signal) => Checked(signal, signal.Energy() / signal.Length);

    /// <summary>The excess kurtosis, m₄/m₂² − 3: zero for Gaussian noise, large for a train of sharp beats.</summary>
    public static double Kurtosis(this Signal signal)
    {
        signal.RequireVarying("it has no kurtosis");
        return Stats.Kurtosis(signal.Data);
    }

    /// <summary>Pearson's correlation coefficient with another signal of the same shape.</summary>
    public static double Correlation(this Signal signal, Signal other)
    {
        signal.RequireSameShape(other);
        signal.RequireVarying("it has no correlation");
        other.RequireVarying("it has no correlation");
        return Stats.Correlation(signal.Data, other.Data);
    }

    /// <summary>The signal less its mean.</summary>
    public static Signal Center(this Signal signal)
    {
        signal.RequireComplete();
        return signal.Derive(Stats.Centered(signal.Data));
    }

    /// <summary>The signal with zero mean and unit variance.</summary>
    public static Signal Standardize(this Signal signal)
    {
        signal.RequireVarying("it cannot be scaled to unit variance");
        return (signal.Center() / signal.StandardDeviation()).WithUnit("");
    }

    /// <summary>The samples are searched for the cause only when the statistic is NaN, which spares a pass over them.</summary>
    private static double Checked(Signal signal, double statistic)
    {
        if (double.IsNaN(statistic))
        {
            signal.RequireComplete();
        }

        return statistic;
    }
}
