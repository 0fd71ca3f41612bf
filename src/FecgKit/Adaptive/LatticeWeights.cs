using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>Turns a lattice's coefficients into the weights of the equivalent transversal filter, by the Levinson recursion.</summary>
internal static class LatticeWeights
{
    /// <summary>
    /// The columns of a and b are the forward and backward prediction-error filters of order m. The next order needs b as it was a sample ago,
    /// which the least-squares gain k recovers: b(n − 1) = b(n) + k·βᵀ.
    /// </summary>
    public static double[] Of(IReadOnlyList<Stage> stages)
    {
        int p = stages[0].Ladder.Length, n = p * stages.Count;
        Matrix<double> a = Matrix<double>.Build.DenseIdentity(n, p), b = a;
        Vector<double> weights = Vector<double>.Build.Dense(n), gain = weights;
        foreach (var stage in stages)
        {
            var before = b + gain.OuterProduct(Vector<double>.Build.Dense(stage.BackwardError));
            weights += b * Vector<double>.Build.Dense(stage.Ladder);
            gain += b * Vector<double>.Build.Dense(stage.Gain);
            var delayed = Matrix<double>.Build.Dense(n, p, (i, j) => i < p ? 0 : before[i - p, j]);
            (a, b) = (
                a - (delayed * Matrix<double>.Build.DenseOfColumnArrays(stage.ForwardReflection)),
                delayed - (a * Matrix<double>.Build.DenseOfColumnArrays(stage.BackwardReflection)));
        }

        return weights.ToArray();
    }

    /// <summary>One stage: its two reflection matrices by columns, its ladder coefficients, its latest a priori backward error, and its gain.</summary>
    internal sealed record Stage(double[][] ForwardReflection, double[][] BackwardReflection, double[] Ladder, double[] BackwardError, double[] Gain)
    {
        public static Stage Zero(int p) => new(Square(p), Square(p), new double[p], new double[p], new double[p]);

        private static double[][] Square(int p) => [.. Enumerable.Range(0, p).Select(_ => new double[p])];
    }
}
