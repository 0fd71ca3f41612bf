using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>
/// Adaptive noise cancelling (Widrow et al. 1975): a filter learns to predict the primary input from references that carry only the interference,
/// and what it cannot predict is the wanted signal. Every run starts from a reset filter, so the same call always gives the same result.
/// </summary>
public static class AdaptiveCancellation
{
    /// <summary>Cancels what one reference predicts of the primary input. Each further stage works on the output of the one before.</summary>
    /// <exception cref="DivergenceException">The filter diverged.</exception>
    public static CancellationResult Cancel(this IAdaptiveFilter filter, Signal primary, Signal reference, int stages = 1) =>
        filter.Cancel(primary, new Recording([reference]), stages);

    /// <summary>Cancels what several references predict of the primary input. Each further stage works on the output of the one before.</summary>
    /// <exception cref="DivergenceException">The filter diverged.</exception>
    public static CancellationResult Cancel(this IAdaptiveFilter filter, Signal primary, Recording references, int stages = 1)
    {
        Require.InRange(stages, 1, 100);
        RequireInputs(primary, references);
        var estimate = new double[primary.Length];
        double[] weights = Run(filter, primary, references, estimate);
        int taps = weights.Length / references.Count;
        var result = new CancellationResult(
            filter.Name, primary, references, estimate, Matrix<double>.Build.Dense(references.Count, taps, (row, lag) => weights[(row * taps) + lag]));
        return Enumerable.Range(1, stages - 1).Aggregate(result, (before, _) => before.Then(filter));
    }

    /// <summary>Runs a canceller of its own on each primary lead.</summary>
    /// <exception cref="DivergenceException">The filter diverged on some lead.</exception>
    public static MultichannelCancellationResult Cancel(this IAdaptiveFilter filter, Recording primaries, Signal reference, int stages = 1) =>
        filter.Cancel(primaries, new Recording([reference]), stages);

    /// <summary>Runs a canceller of its own on each primary lead.</summary>
    /// <exception cref="DivergenceException">The filter diverged on some lead.</exception>
    public static MultichannelCancellationResult Cancel(this IAdaptiveFilter filter, Recording primaries, Recording references, int stages = 1) =>
        new(primaries, Threads.Map(primaries.Count, (long)primaries.Count * primaries.SampleCount, i => filter.Cancel(primaries[i], references, stages)));

    /// <summary>The path of the weights: one lead for each, holding its value after every sample.</summary>
    public static Recording WeightHistory(this IAdaptiveFilter filter, Signal primary, Signal reference) =>
        filter.WeightHistory(primary, new Recording([reference]));

    /// <summary>The path of the weights: one lead for each, holding its value after every sample.</summary>
    public static Recording WeightHistory(this IAdaptiveFilter filter, Signal primary, Recording references)
    {
        RequireInputs(primary, references);
        var history = new List<double[]>();
        int count = Run(filter, primary, references, new double[primary.Length], history).Length, taps = count / references.Count;
        Require.That(history.All(weights => weights.Length == count), $"{filter.Name} changed its number of weights on the way. Allocate them all in Reset.");
        string NameOf(int i) => references.Count == 1 ? Invariant($"w{i}") : Invariant($"{references[i / taps].Name} w{i % taps}");
        return new(
            Enumerable.Range(0, count).Select(i => primary.Derive([.. history.Select(weights => weights[i])], NameOf(i), unit: "", LeadRole.Other)),
            $"{filter.Name} weights");
    }

    internal static void RequireInputs(Signal primary, Recording references)
    {
        primary.RequireSameShape(references[0]);
        primary.RequireComplete();
        references.RequireComplete();
    }

    /// <summary>
    /// Fills in the estimate and returns the final weights. A built-in filter runs as a copy; any other is reset, and runs one job at a time.
    /// </summary>
    private static double[] Run(IAdaptiveFilter filter, Signal primary, Recording references, double[] estimate, List<double[]>? history = null)
    {
        double[][] rows = references.Rows;
        if (filter is AdaptiveFilter builtIn)
        {
            filter = builtIn = builtIn.Fresh(rows.Length);
            if (history is null)
            {
                builtIn.Run(primary.Data, rows, estimate);
                return [.. builtIn.Weights];
            }
        }

        lock (filter)
        {
            filter.Reset(rows.Length);
            var watch = default(DivergenceWatch);
            for (int n = 0; n < estimate.Length; n++)
            {
                estimate[n] = filter.Step(primary[n], Array.ConvertAll(rows, row => row[n]));
                watch.Check(filter, primary[n], estimate[n]);
                history?.Add([.. filter.Weights]);
            }

            double[] weights = [.. filter.Weights];
            DivergenceWatch.CheckWeights(filter, weights);
            Require.That(
                weights.Length > 0 && weights.Length % rows.Length == 0,
                $"{filter.Name} has {weights.Length} weights for {rows.Length} reference(s). Give every reference the same number of taps in Reset.");
            return weights;
        }
    }
}
