namespace FecgKit;

/// <summary>An estimate and the range that the data leave open.</summary>
/// <param name="Estimate">The value on the data as they are.</param>
/// <param name="Low">The lower end; NaN when a single value gives no range.</param>
/// <param name="High">The upper end; NaN likewise.</param>
public sealed record ConfidenceInterval(double Estimate, double Low, double High)
{
    /// <inheritdoc/>
    public override string ToString() => double.IsNaN(Low) ? Invariant($"{Estimate:F2}") : Invariant($"{Estimate:F2} ({Low:F2} to {High:F2})");
}

/// <summary>
/// Percentile bootstrap intervals for values that come in groups, such as windows of the same record, and so are not independent.
/// Each resample draws groups with replacement, and then values within each drawn group (Davison and Hinkley 1997, section 3.8).
/// With only a handful of groups the interval is rough, and tends to be too narrow.
/// </summary>
public static class GroupedBootstrap
{
    /// <summary>The mean of the groups' means. For independent values, give each its own group.</summary>
    public static ConfidenceInterval Mean(IEnumerable<IEnumerable<double>> groups, double level = 0.95, int resamples = 4000, int seed = Seeds.Default)
    {
        Require.InRange(level, 0.5, 0.999);
        Require.AtLeast(resamples, 100);
        double[][] values = [.. groups.Select(group => group.ToArray()).Where(group => group.Length > 0)];
        Require.That(values.Length > 0, $"There are no values to resample.");
        Require.That(values.All(group => group.All(double.IsFinite)), $"A value to resample is NaN or infinite. Leave it out.");
        double estimate = values.Average(group => group.Average());
        if (values is [[_]])
        {
            return new(estimate, double.NaN, double.NaN);
        }

        var random = new Random(seed);
        var means = new double[resamples];
        for (int r = 0; r < resamples; r++)
        {
            for (int g = 0; g < values.Length; g++)
            {
                double[] group = values[random.Next(values.Length)];
                means[r] += group.Average(_ => group[random.Next(group.Length)]);
            }

            means[r] /= values.Length;
        }

        return new(estimate, Stats.Quantile(means, (1 - level) / 2), Stats.Quantile(means, (1 + level) / 2));
    }
}
