namespace FecgKit;

/// <summary>
/// The median filter (Tukey 1977): each sample becomes the median of the window around it. It removes spikes narrower than half the window
/// and keeps steps sharp. A window much wider than a QRS complex gives the baseline. The ends are mirrored.
/// </summary>
public static class RunningMedian
{
    /// <summary>The running median. A window of an even number of samples gets one more.</summary>
    public static Signal MedianFilter(this Signal signal, double windowSeconds)
    {
        int length = SlidingWindow.OddLength(signal, windowSeconds), half = length / 2;
        double[] x = SignalExtension.Symmetric.Take(signal.Data, -half, signal.Length + length), medians = new double[signal.Length];
        List<double> sorted = [.. x[..length].Order()];
        for (int n = 0; n < medians.Length; n++)
        {
            medians[n] = sorted[half];
            sorted.RemoveAt(sorted.BinarySearch(x[n]));
            int place = sorted.BinarySearch(x[n + length]);
            sorted.Insert(place < 0 ? ~place : place, x[n + length]);
        }

        return signal.Derive(medians);
    }

    /// <inheritdoc cref="MedianFilter(Signal, double)"/>
    public static Recording MedianFilter(this Recording recording, double windowSeconds) =>
        recording.MapInParallel(lead => lead.MedianFilter(windowSeconds));
}
