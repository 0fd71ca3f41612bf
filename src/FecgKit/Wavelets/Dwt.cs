namespace FecgKit;

/// <summary>
/// The multilevel discrete wavelet transform (Mallat 1989). Each level splits the approximation into its lower and upper half band
/// and keeps every second sample of each. The coefficients equal those of PyWavelets' <c>wavedec</c>.
/// </summary>
public static class Dwt
{
    /// <summary>Splits a signal into the details of levels 1 to <paramref name="level"/> and the approximation that is left.</summary>
    public static WaveletDecomposition Decompose(this Signal signal, Wavelet wavelet, int level, SignalExtension extension = SignalExtension.Symmetric)
    {
        signal.RequireComplete();
        int deepest = int.Log2(signal.Length);
        Require.That(level >= 1 && level <= deepest, $"level must be from 1 to {deepest} for the {signal.Length} samples of '{signal.Name}', but is {level}.");

        double[] approximation = signal.Data;
        var details = new double[level][];
        for (int j = 0; j < level; j++)
        {
            (approximation, details[j]) = Split(approximation, wavelet, extension);
        }

        return new(signal, wavelet, extension, approximation, details);
    }

    /// <summary>The inverse transform, back to <paramref name="length"/> samples.</summary>
    internal static double[] Reconstruct(double[] approximation, double[][] details, Wavelet wavelet, SignalExtension extension, int length)
    {
        var beyond = extension == SignalExtension.Periodization ? SignalExtension.Periodic : SignalExtension.Zero;
        int delay = wavelet.Length - 1 - Shift(wavelet, extension);
        for (int j = details.Length - 1; j >= 0; j--)
        {
            int count = j == 0 ? length : details[j - 1].Length;
            approximation = FilterBank.Merge(approximation, details[j], wavelet.ReconstructionLowPass, wavelet.ReconstructionHighPass, beyond, delay, count);
        }

        return approximation;
    }

    private static (double[] Approximation, double[] Detail) Split(double[] x, Wavelet wavelet, SignalExtension extension)
    {
        bool periodized = extension == SignalExtension.Periodization;
        x = periodized && x.Length % 2 == 1 ? [.. x, x[^1]] : x;
        int count = periodized ? x.Length / 2 : (x.Length + wavelet.Length - 1) / 2;
        return FilterBank.Split(x, wavelet.DecompositionLowPass, wavelet.DecompositionHighPass, extension, Shift(wavelet, extension), count);
    }

    /// <summary>The last sample under the filter for the first coefficient. Periodization centres the filter on the start instead.</summary>
    private static int Shift(Wavelet wavelet, SignalExtension extension) => extension == SignalExtension.Periodization ? wavelet.Length / 2 : 1;
}
