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

        var bank = new FilterBank(wavelet.DecompositionLowPass, wavelet.DecompositionHighPass);
        bool periodized = extension == SignalExtension.Periodization;
        using var scratch = new Scratch();
        Span<double> x = signal.Data;
        var details = new double[level][];
        for (int j = 0; j < level; j++)
        {
            x = periodized && x.Length % 2 == 1 ? SignalExtension.Constant.Take(x, 0, x.Length + 1) : x;
            int count = periodized ? x.Length / 2 : (x.Length + wavelet.Length - 1) / 2;
            var approximation = scratch.Take(count);
            details[j] = GC.AllocateUninitializedArray<double>(count);
            bank.Split(x, extension, Shift(wavelet, extension), approximation, details[j]);
            x = approximation;
        }

        return new(signal, wavelet, extension, x.ToArray(), details);
    }

    /// <summary>The decomposition of each lead.</summary>
    public static IReadOnlyList<WaveletDecomposition> Decompose(
        this Recording recording, Wavelet wavelet, int level, SignalExtension extension = SignalExtension.Symmetric) =>
        Threads.Map(recording.Count, (long)recording.Count * recording.SampleCount, i => recording[i].Decompose(wavelet, level, extension)).AsReadOnly();

    /// <summary>A recording with a lead reconstructed from each decomposition.</summary>
    public static Recording Reconstruct(this IEnumerable<WaveletDecomposition> leads, string name = "recording")
    {
        WaveletDecomposition[] all = [.. leads];
        return new(Threads.Map(all.Length, all.Sum(lead => 2L * lead.Detail(1).Length), i => all[i].Reconstruct()), name);
    }

    /// <summary>The inverse transform, back to <paramref name="length"/> samples.</summary>
    internal static double[] Reconstruct(ReadOnlySpan<double> approximation, double[][] details, Wavelet wavelet, SignalExtension extension, int length)
    {
        var bank = new FilterBank(wavelet.ReconstructionLowPass, wavelet.ReconstructionHighPass);
        var beyond = extension == SignalExtension.Periodization ? SignalExtension.Periodic : SignalExtension.Zero;
        using var scratch = new Scratch();
        double[] signal = GC.AllocateUninitializedArray<double>(length);
        for (int j = details.Length - 1; j >= 0; j--)
        {
            var finer = j == 0 ? signal : scratch.Take(details[j - 1].Length);
            bank.Merge(approximation, details[j], beyond, wavelet.Length - 1 - Shift(wavelet, extension), finer);
            approximation = finer;
        }

        return signal;
    }

    /// <summary>The last sample under the filter for the first coefficient. Periodization centres the filter on the start instead.</summary>
    private static int Shift(Wavelet wavelet, SignalExtension extension) => extension == SignalExtension.Periodization ? wavelet.Length / 2 : 1;
}
