using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>How a template is fitted to each of the mother's beats.</summary>
public enum TemplateFit
{
    /// <summary>The mean beat as it is.</summary>
    Mean,

    /// <summary>The mean beat times a least-squares gain for each beat (Cerutti et al. 1986).</summary>
    Scaled,

    /// <summary>Each beat's projection on the two leading singular vectors of the stacked beats (after Kanjilal et al. 1997).</summary>
    Pca,
}

/// <summary>
/// Cancels the mother's ECG in one lead at a time: her beats are aligned to a fraction of a sample, a template is learned from
/// about a minute of them, and it is subtracted from each. The fetus keeps other time, and so averages out of the template.
/// </summary>
public static class TemplateSubtraction
{
    private const int BeatsPerTemplate = 80;
    private const int PcaRank = 2;

    /// <summary>The share of a cycle that lies before the R wave.</summary>
    private const double ShareBefore = 0.35;

    /// <summary>The template fades in and out over this time, so that its ends leave no steps.</summary>
    private const double FadeSeconds = 0.02;

    /// <summary>What is left of a lead without the mother's beats. Remove the baseline wander first.</summary>
    public static Signal SubtractTemplate(this Signal lead, Beats maternalBeats, TemplateFit fit = TemplateFit.Pca)
    {
        double[] marks = BeatMatrix.Positions(lead, maternalBeats, atLeast: 4, "Template subtraction"), residual = lead.ToArray();
        double cycle = Math.Min(Stats.Median([.. marks.Zip(marks.Skip(1), (a, b) => b - a)]), 1.2 * lead.RateHz);
        int before = (int)(ShareBefore * cycle), length = (int)cycle + 1;
        double Border(int i) => i <= 0 ? -cycle : i >= marks.Length ? lead.Length + cycle : marks[i] - (ShareBefore * (marks[i] - marks[i - 1]));

        int blocks = Math.Max(1, (int)Math.Round((double)marks.Length / BeatsPerTemplate));
        foreach (var block in Enumerable.Range(0, marks.Length).GroupBy(i => (long)i * blocks / marks.Length))
        {
            double[][] rows = [.. block.Select(i => marks[i] - before)
                .Where(start => start >= 0 && start + length <= lead.Length)
                .Select(start => BeatMatrix.Row(lead.Data, start, 1, length))];
            Require.That(rows.Length > 0, $"No whole maternal beat lies in '{lead.Name}'. Use a longer stretch, and check the beats.");
            double[][] shapes = fit == TemplateFit.Pca
                ? BeatMatrix.LeadingShapes(rows, PcaRank)
                : [Kernels.Combine([.. rows.Select(_ => 1.0 / rows.Length)], rows)];
            foreach (int i in block)
            {
                // Where two beats come close, each keeps its own part of the interval.
                double start = marks[i] - before, from = Math.Max(start, Border(i)), to = Math.Min(start + length - 1, Border(i + 1));
                int first = (int)Math.Ceiling(Math.Max(0, from)), count = (int)Math.Ceiling(Math.Min(lead.Length, to)) - first;
                if (count > 0 && shapes.Length > 0)
                {
                    double[][] aligned = Array.ConvertAll(shapes, shape => BeatMatrix.Row(shape, first - start, 1, count));
                    double[] estimate = fit == TemplateFit.Mean ? aligned[0] : LeastSquares(aligned, lead.Data[first..(first + count)]);
                    for (int k = 0; k < count; k++)
                    {
                        residual[first + k] -= estimate[k] * Math.Min(1, Math.Min(first + k - from, to - first - k) / (FadeSeconds * lead.RateHz));
                    }
                }
            }
        }

        return lead.Derive(residual);
    }

    /// <summary>Subtracts each lead's own template.</summary>
    public static Recording SubtractTemplate(this Recording recording, Beats maternalBeats, TemplateFit fit = TemplateFit.Pca) =>
        recording.Map(lead => lead.SubtractTemplate(maternalBeats, fit));

    private static double[] LeastSquares(double[][] shapes, double[] beat)
    {
        var products = Vector<double>.Build.DenseOfEnumerable(shapes.Select(shape => Kernels.Dot(shape, beat)));
        var gram = Kernels.Gram(shapes);
        return gram.Trace() > 0 ? Kernels.Combine((gram.PseudoInverse() * products).ToArray(), shapes) : new double[beat.Length];
    }
}
