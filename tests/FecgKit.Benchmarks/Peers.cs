using NWaves.Filters.Adaptive;
using PeerFilter = NWaves.Filters.Adaptive.AdaptiveFilter;

namespace FecgKit.Benchmarks;

/// <summary>Times the library and a peer on r04's four abdominal leads, once their outputs are seen to agree.</summary>
internal static class Peers
{
    private const int Runs = 21, Taps = 32;

    public static bool Run(string scratch)
    {
        var leads = Datasets.Adfecgdb("r04").Recording.Abdominal;
        string edf = Path.Combine(Datasets.Folder, "adfecgdb", "r04.edf");
        var python = new PythonPeer(leads, edf, scratch);
        var thirtyIterations = new FastIcaOptions { Contrast = IcaContrast.LogCosh, Approach = IcaApproach.Symmetric, MaxIterations = 30, Tolerance = 0 };

        // Each lead is predicted from the next. Unit variance keeps NWaves' single precision out of trouble.
        var primaries = leads.Map(lead => lead.HighPass(1).Standardize());
        var references = primaries.Pick(1, 2, 3, 0);

        Console.WriteLine($"{"Work",-30}{"Peer",-22}{"Difference",12}{"Peer ms",10}{"Ours ms",10}{"Ratio",8}{"Wanted",8}");
        bool[] met =
        [
            AgainstPython("Zero-phase band-pass", "SciPy", "band-pass", () => leads.BandPass(3, 100, order: 4), Difference, 1e-9),
            AgainstPython("db8, level 7, there and back", "PyWavelets", "wavelet", () => leads.Map(lead => lead.Decompose(Wavelet.Db8, 7).Reconstruct()), Difference, 1e-9),
            AgainstPython("FastICA, 30 iterations", "scikit-learn", "fast-ica", () => FastIca.Separate(leads, thirtyIterations).Sources, SourceDifference, 1e-3),
            AgainstPython("Reading the EDF", "MNE", "edf", () => Recording.Load(edf), (ours, volts) => Difference(ours.Map(lead => lead * 1e-6), volts), 1e-9),
            AgainstNWaves("NLMS, 32 taps", new Nlms(Taps, 0.05, 1), () => new NlmsFilter(Taps, 0.05f, 1)),
            AgainstNWaves("RLS, 32 taps", new Rls(Taps, 1, 1), () => new RlsFilter(Taps, 1, 1)),
        ];
        return met.All(row => row);

        bool AgainstPython(string work, string peer, string key, Func<Recording> ours, Func<Recording, double[][], double> compare, double tolerance)
        {
            double difference = Agreeing(work, compare(ours(), python.Output(key)), tolerance);
            var (version, seconds) = python.Time(key);
            return Print(work, $"{peer} {version}", difference, seconds, Timing.Median(ours, Runs), wanted: 3);
        }

        bool AgainstNWaves(string work, IAdaptiveFilter filter, Func<PeerFilter> create)
        {
            float[][] d = Singles(primaries), x = Singles(references);
            Recording Ours() => new(primaries.Zip(references, (primary, reference) => filter.Cancel(primary, reference).Estimate));
            float[][] Theirs() => [.. d.Zip(x, (primary, reference) => Estimate(create(), primary, reference))];
            double difference = Agreeing(work, Difference(Ours(), [.. Theirs().Select(row => Array.ConvertAll(row, value => (double)value))]), 1e-2);
            return Print(work, "NWaves 0.9.6", difference, Timing.Median(Theirs, 5), Timing.Median(Ours, 5), wanted: 2);
        }
    }

    private static float[][] Singles(Recording leads) => [.. leads.Select(lead => lead.Select(value => (float)value).ToArray())];

    private static float[] Estimate(PeerFilter filter, float[] primary, float[] reference)
    {
        var estimate = new float[primary.Length];
        for (int n = 0; n < estimate.Length; n++)
        {
            estimate[n] = filter.Process(reference[n], primary[n]);
        }

        return estimate;
    }

    /// <summary>The largest RMS difference of a lead, relative to that lead's RMS.</summary>
    private static double Difference(Recording ours, double[][] theirs) =>
        ours.Count != theirs.Length ? double.PositiveInfinity : ours.Zip(theirs, (lead, other) => (lead - lead.WithSamples(other)).Rms() / lead.Rms()).Max();

    /// <summary>The same for sources, whose order, sign and scale are arbitrary.</summary>
    private static double SourceDifference(Recording ours, double[][] theirs) =>
        ours.Max(source => theirs.Min(other => Math.Sqrt(Math.Max(0, 1 - Math.Pow(source.Correlation(source.WithSamples(other)), 2)))));

    private static double Agreeing(string work, double difference, double tolerance) =>
        difference <= tolerance ? difference : throw new FecgException($"{work}: the outputs differ by {difference:G2} of their RMS, so their times cannot be compared.");

    private static bool Print(string work, string peer, double difference, double theirs, double ours, int wanted)
    {
        bool met = theirs / ours >= wanted;
        Console.WriteLine($"{work,-30}{peer,-22}{difference,12:0.0e0}{1000 * theirs,10:F1}{1000 * ours,10:F1}{theirs / ours,8:F1}{wanted,8}{(met ? "" : "  SHORT")}");
        return met;
    }
}
