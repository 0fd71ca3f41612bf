namespace FecgKit;

/// <summary>The spectrum of a whole signal from one discrete Fourier transform: A(f) = 2·|DFT(w·x)| / Σw.</summary>
public static class FourierSpectrum
{
    /// <summary>The amplitude at each frequency, scaled so that a sinusoid of amplitude 1 that falls on a bin reads 1.</summary>
    public static Spectrum AmplitudeSpectrum(this Signal signal, WindowShape window = WindowShape.Hann)
    {
        signal.RequireComplete();
        int length = signal.Length;
        double[] taper = window.Periodic(length);
        double gain = taper.Sum();
        var bins = new Fft(length).ForwardReal([.. signal.Zip(taper, (x, w) => x * w)]);
        double[] amplitudes = [.. bins.Take((length / 2) + 1).Select((bin, k) => Spectrum.Sides(k, length) * bin.Magnitude / gain)];
        return new(signal, amplitudes, signal.RateHz / length, isPowerDensity: false);
    }
}
