using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>Small decompositions in a defined order and sign.</summary>
internal static class LinearAlgebra
{
    /// <summary>Eigenvalues from largest to smallest, and eigenvectors as columns whose largest entry is positive.</summary>
    public static (double[] Values, Matrix<double> Vectors) SymmetricEigen(Matrix<double> matrix)
    {
        var evd = matrix.Evd(Symmetricity.Symmetric);
        int[] order = [.. Enumerable.Range(0, matrix.RowCount).OrderByDescending(i => evd.EigenValues[i].Real)];
        var columns = order.Select(evd.EigenVectors.Column).Select(v => v[v.AbsoluteMaximumIndex()] < 0 ? -v : v);
        return ([.. order.Select(i => evd.EigenValues[i].Real)], Matrix<double>.Build.DenseOfColumnVectors(columns));
    }
}
