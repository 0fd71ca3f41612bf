namespace FecgKit;

/// <summary>A recursive filter as a cascade of second-order sections, which stays accurate where one long polynomial would not.</summary>
public sealed class IirFilter : LinearFilter
{
    /// <summary>A cascade of stable sections. <see cref="Butterworth"/> and <see cref="IirNotch"/> design the usual ones.</summary>
    public IirFilter(IEnumerable<Biquad> sections, double rateHz, string name = "IIR filter")
        : base(rateHz, name)
    {
        Sections = [.. sections];
        Require.That(Sections.Count > 0, $"'{name}' has no sections. Give it at least one.");
        Require.That(Sections.All(s => double.IsFinite(s.B0 + s.B1 + s.B2)), $"'{name}' has a coefficient that is NaN or infinite.");
        Require.That(
            Sections.All(section => section.IsStable),
            $"'{name}' is unstable: a pole lies on or outside the unit circle. Every section needs |A2| < 1 and |A1| < 1 + A2.");
    }

    /// <summary>The sections, in the order that the signal passes them.</summary>
    public IReadOnlyList<Biquad> Sections { get; }

    private protected override IEnumerable<(double[] Numerator, double[] Denominator)> Factors =>
        Sections.Select(s => (new[] { s.B0, s.B1, s.B2 }, new[] { 1, s.A1, s.A2 }));

    internal override double[][] Causal(double[][] rows) => InGroups(rows, (cascade, input, output) => cascade.Run(input, output));

    /// <summary>As SciPy's <c>sosfiltfilt</c>: the same padding, and each pass starts settled on its first sample.</summary>
    internal override double[][] ZeroPhase(double[][] rows)
    {
        int order = (2 * Sections.Count) - Math.Min(Sections.Count(s => s.B2 == 0), Sections.Count(s => s.A2 == 0));
        int length = rows[0].Length, padding = 3 * (order + 1);
        return InGroups(rows, (cascade, input, output) =>
        {
            double[][] before = [.. input.Select(x => SignalExtension.Antireflect.Take(x, -padding, padding))];
            double[][] after = [.. input.Select(x => SignalExtension.Antireflect.Take(x, length, padding))];

            cascade.Settle(before.Select(x => x[0]));
            cascade.Run(before, before);
            cascade.Run(input, output);
            cascade.Run(after, after);

            cascade.Settle(after.Select(x => x[^1]));
            cascade.Run(after, after, backward: true);
            cascade.Run(output, output, backward: true);
        });
    }

    private double[][] InGroups(double[][] rows, Action<BiquadCascade, double[][], double[][]> run)
    {
        double[][][] groups = [.. rows.Chunk(BiquadCascade.Width)];
        double[][][] filtered = Threads.Map(groups.Length, (long)rows.Length * rows[0].Length, g =>
        {
            double[][] output = Array.ConvertAll(groups[g], row => GC.AllocateUninitializedArray<double>(row.Length));
            run(new(Sections.Select(s => new[] { s.B0, s.B1, s.B2, s.A1, s.A2 })), groups[g], output);
            return output;
        });
        return [.. filtered.SelectMany(group => group)];
    }
}
