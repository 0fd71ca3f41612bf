using System.Collections;
using System.Numerics.Tensors;

namespace FecgKit;

/// <summary>Evenly spaced samples with their rate, name and unit. Immutable; a missing sample is NaN.</summary>
public sealed class Signal : IReadOnlyList<double>
{
    /// <summary>Creates a signal from a copy of <paramref name="samples"/>.</summary>
    public Signal(IEnumerable<double> samples, double rateHz, string name = "signal", string unit = "", LeadRole role = LeadRole.Other)
        : this(rateHz, samples.ToArray(), name, unit, role, isSimulated: false)
    {
    }

    private Signal(double rateHz, double[] data, string name, string unit, LeadRole role, bool isSimulated)
    {
        Require.Positive(rateHz);
        (Data, RateHz, Name, Unit, Role, IsSimulated) = (data, rateHz, name, unit, role, isSimulated);
    }

    /// <summary>Samples per second.</summary>
    public double RateHz { get; }

    /// <summary>The lead's label.</summary>
    public string Name { get; }

    /// <summary>The unit of the samples, or empty where it is not known.</summary>
    public string Unit { get; }

    /// <summary>Where the lead was placed.</summary>
    public LeadRole Role { get; }

    /// <summary>Whether the samples come from the simulator. Signals derived from this one keep the mark.</summary>
    public bool IsSimulated { get; }

    /// <summary>The number of samples.</summary>
    public int Length => Data.Length;

    /// <summary>The duration in seconds.</summary>
    public double Seconds => Length / RateHz;

    /// <summary>The number of missing (NaN) samples.</summary>
    public int MissingCount => Data.AsSpan().Count(double.NaN);

    int IReadOnlyCollection<double>.Count => Length;

    /// <summary>The samples themselves, which must never be written to.</summary>
    internal double[] Data { get; }

    /// <summary>The sample at a zero-based index.</summary>
    public double this[int index] => this[(long)index];

    /// <summary>The sample at a zero-based index, such as one of <see cref="Beats.Samples"/>.</summary>
    public double this[long index] => (ulong)index < (ulong)Data.Length ? Data[index] : throw NoSample(index);

    /// <summary>Samples a function of the time in seconds.</summary>
    public static Signal FromFunction(Func<double, double> valueAt, double seconds, double rateHz, string name = "signal", string unit = "")
    {
        Require.Positive(rateHz);
        Require.InRange(seconds, 0, Array.MaxLength / rateHz);
        return new(Enumerable.Range(0, (int)Math.Round(seconds * rateHz)).Select(n => valueAt(n / rateHz)), rateHz, name, unit);
    }

    /// <summary>The sum, sample by sample.</summary>
    public static Signal operator +(Signal left, Signal right) => left.Combine(right, 1);

    /// <summary>The difference, sample by sample.</summary>
    public static Signal operator -(Signal left, Signal right) => left.Combine(right, -1);

    /// <summary>The signal upside down.</summary>
    public static Signal operator -(Signal signal) => signal * -1;

    /// <summary>The signal times a gain.</summary>
    public static Signal operator *(Signal signal, double gain) => signal.Map(x => x * gain);

    /// <summary>The signal times a gain.</summary>
    public static Signal operator *(double gain, Signal signal) => signal * gain;

    /// <summary>The signal divided by a number.</summary>
    public static Signal operator /(Signal signal, double divisor) => signal.Map(x => x / divisor);

    /// <summary>Other samples with this signal's rate, name, unit and role.</summary>
    public Signal WithSamples(IEnumerable<double> samples) => Derive(samples.ToArray());

    /// <summary>The same signal under another name.</summary>
    public Signal WithName(string name) => Derive(Data, name: name);

    /// <summary>The same samples labelled with another unit.</summary>
    public Signal WithUnit(string unit) => Derive(Data, unit: unit);

    /// <summary>The same signal in another role.</summary>
    public Signal WithRole(LeadRole role) => Derive(Data, role: role);

    /// <summary>Applies a function to every sample.</summary>
    public Signal Map(Func<double, double> function) => Derive(Array.ConvertAll(Data, function.Invoke));

    /// <summary>The part from one time up to another, or to the end. Its time starts again at 0.</summary>
    public Signal Slice(double fromSeconds, double? toSeconds = null)
    {
        double start = Math.Round(fromSeconds * RateHz), end = Math.Round((toSeconds ?? Seconds) * RateHz);
        Require.That(
            start >= 0 && start < end && end <= Length,
            $"Cannot take {fromSeconds} s to {toSeconds ?? Seconds} s of '{Name}'. Choose a stretch inside its {Seconds:G6} s.");
        return Derive(Data[(int)start..(int)end]);
    }

    /// <summary>A copy of the samples.</summary>
    public double[] ToArray() => [.. Data];

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)Data).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name}: {Seconds:G6} s at {RateHz:G6} Hz{(IsSimulated ? ", simulated" : "")}");

    /// <summary>Takes ownership of <paramref name="data"/> without copying it.</summary>
    internal static Signal Wrap(double[] data, double rateHz, string name, string unit = "", LeadRole role = LeadRole.Other, bool isSimulated = false) =>
        new(rateHz, data, name, unit, role, isSimulated);

    /// <summary>A signal computed from this one. Takes ownership of <paramref name="data"/> and keeps the simulated mark.</summary>
    internal Signal Derive(double[] data, string? name = null, string? unit = null, LeadRole? role = null, double? rateHz = null) =>
        new(rateHz ?? RateHz, data, name ?? Name, unit ?? Unit, role ?? Role, IsSimulated);

    internal void RequireSameShape(Signal other) => Require.That(
        RateHz == other.RateHz && Length == other.Length,
        $"'{Name}' has {Length} samples at {RateHz} Hz, but '{other.Name}' has {other.Length} at {other.RateHz} Hz. Resample or slice one to match the other.");

    /// <summary>Refuses an empty signal, and one with missing samples, which would spread through a filter.</summary>
    internal void RequireComplete()
    {
        Require.That(Length > 0, $"'{Name}' has no samples.");
        Require.That(
            TensorPrimitives.IsFiniteAll<double>(Data),
            $"'{Name}' has missing or infinite samples. Call FillGaps() first, or slice a complete stretch.");
    }

    /// <summary>Also refuses a flat signal. Its samples are compared, since rounding leaves a constant a variance just above zero.</summary>
    internal void RequireVarying(string consequence)
    {
        RequireComplete();
        Require.That(Array.Exists(Data, x => x != Data[0]), $"'{Name}' is flat, so {consequence}. Leave this lead out.");
    }

    private FecgException NoSample(long index) => new(Invariant($"'{Name}' has no sample {index}. It has {Length}, counted from 0."));

    private Signal Combine(Signal other, double sign)
    {
        RequireSameShape(other);
        double[] sum = ToArray();
        Kernels.AddScaled(sum, sign, other.Data);
        return Wrap(sum, RateHz, Name, Unit, Role, IsSimulated || other.IsSimulated);
    }
}
