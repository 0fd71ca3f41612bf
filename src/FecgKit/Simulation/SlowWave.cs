namespace FecgKit;

/// <summary>A smooth random function of time with unit variance: a sum of sinusoids drawn from one band.</summary>
internal sealed class SlowWave
{
    private const int Terms = 8;
    private readonly double[] _frequencies = new double[Terms];
    private readonly double[] _phases = new double[Terms];

    public SlowWave(double lowHz, double highHz, Random random)
    {
        for (int k = 0; k < Terms; k++)
        {
            _frequencies[k] = 2 * Math.PI * lowHz * Math.Pow(highHz / lowHz, (k + random.NextDouble()) / Terms);
            _phases[k] = 2 * Math.PI * random.NextDouble();
        }
    }

    public double At(double seconds)
    {
        double sum = 0;
        for (int k = 0; k < Terms; k++)
        {
            sum += Math.Sin((_frequencies[k] * seconds) + _phases[k]);
        }

        return sum * Math.Sqrt(2.0 / Terms);
    }

    /// <summary>Samples a function that changes little in 40 ms, by drawing straight lines between its values.</summary>
    public static double[] Sample(Func<double, double> valueAt, int length, double rateHz)
    {
        var samples = new double[length];
        int step = (int)(0.04 * rateHz);
        double next = valueAt(0);
        for (int start = 0; start < length; start += step)
        {
            double value = next;
            next = valueAt((start + step) / rateHz);
            double slope = (next - value) / step;
            for (int n = start; n < Math.Min(length, start + step); n++)
            {
                samples[n] = value + (slope * (n - start));
            }
        }

        return samples;
    }
}
