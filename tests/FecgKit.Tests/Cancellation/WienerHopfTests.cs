using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using static FecgKit.Tests.AdaptiveCases;

namespace FecgKit.Tests;

public class WienerHopfTests
{
    [Fact]
    public void Recovers_a_noise_free_system_exactly()
    {
        var references = References(3, 300);
        var result = WienerHopf.Cancel(Primary(references), references, Taps);
        Near.Equal(TrueWeights(3), result.Weights.ToRowMajorArray(), 1e-9);
        Assert.InRange(result.Output.Rms(), 0, 1e-9);
    }

    [Theory]
    [InlineData(CorrelationEstimate.LeastSquares, 0)]
    [InlineData(CorrelationEstimate.Toeplitz, Taps)]
    public void R_and_p_are_the_products_of_the_data_matrix(CorrelationEstimate estimate, int trailingZeros)
    {
        var references = References(2, 100);
        var primary = Primary(references, noise: 1);
        var padded = references.Map(lead => lead.WithSamples([.. lead, .. new double[trailingZeros]]));
        var x = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, padded.SampleCount).Select(n => Regressor(padded, n)));
        var solution = WienerHopf.Solve(primary, references, Taps, estimate);
        Near.Equal((x * x.Transpose() / 100).Enumerate(), solution.Correlation.Enumerate(), 1e-12);
        Near.Equal(x * Vector<double>.Build.Dense([.. primary, .. new double[trailingZeros]]) / 100, solution.CrossCorrelation, 1e-12);
        Assert.Equal(solution.Correlation.Trace(), solution.Eigenvalues.Sum(), 1e-10);
    }

    [Fact]
    public void The_error_surface_is_the_output_power_of_any_fixed_filter_and_is_lowest_at_the_solution()
    {
        var references = References(1, 200);
        var primary = Primary(references, noise: 1);
        var solution = WienerHopf.Solve(primary, references, Taps);
        Assert.Equal(WienerHopf.Cancel(primary, references, Taps).Output.Power(), solution.MinimumMse, 1e-12);
        Gen.Double[-2, 2].Array[Taps].Sample(
            w =>
            {
                double power = primary.Select((d, n) => d - Kernels.Dot(w, Regressor(references, n))).Average(e => e * e);
                return Math.Abs(power - solution.MseAt(w)) < 1e-10 && power >= solution.MinimumMse;
            },
            seed: "0000000000a1",
            iter: 50);
    }

    [Fact]
    public void A_dead_or_repeated_reference_changes_nothing()
    {
        var references = References(1, 300);
        var primary = Primary(references, noise: 1);
        var redundant = new Recording([references[0], references[0] * 0, references[0] * 3]);
        Near.Equal(WienerHopf.Cancel(primary, references, Taps).Output, WienerHopf.Cancel(primary, redundant, Taps).Output, 1e-8);
        Assert.Throws<FecgException>(() => WienerHopf.Cancel(primary, redundant, taps: 101));
    }

    [SkippableFact]
    public void Leaves_on_daisy_what_numpy_least_squares_leaves()
    {
        var daisy = Daisy();
        Recording Output(int taps) => WienerHopf.Cancel(daisy.Abdominal, daisy.Thoracic, taps).Output;
        Near.Equal([3.78, 3.34, 3.21, 3.46, 2.67], Output(50).Select(lead => lead.Rms()), 0.006);
        Near.Equal([0.94, 0.95, 0.97, 0.78, 0.90], Output(50).Zip(Output(10), (a, b) => a.Correlation(b)), 0.006);
    }
}
