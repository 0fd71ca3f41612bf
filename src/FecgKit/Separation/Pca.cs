using MathNet.Numerics.LinearAlgebra;

namespace FecgKit;

/// <summary>
/// Principal component analysis: the leads projected on the eigenvectors of their covariance. The components are uncorrelated,
/// but they are the sources only if the columns of the mixing matrix happen to be orthogonal.
/// </summary>
public static class Pca
{
    /// <summary>The strongest <paramref name="components"/> principal components, or all, in order of falling variance.</summary>
    public static SeparationResult Separate(Recording recording, int? components = null) => Separate(Whitening.Of(recording, components));

    /// <summary>The principal components of leads that are already whitened.</summary>
    public static SeparationResult Separate(WhiteningResult whitening) =>
        new("PCA", whitening, Matrix<double>.Build.DenseIdentity(whitening.Whitened.Count), keepOrder: true);
}
