namespace FecgKit.Tests;

public class DenoisingScoreTests
{
    private static readonly Signal Clean = new([1, -2, 0, 1], 100), Estimate = new([1, -1, 0, -1], 100);

    [Fact]
    public void Matches_a_case_worked_from_the_definitions()
    {
        var score = DenoisingScore.Of(Estimate, Clean);
        Assert.Equal(new(Mse: 1.25, MaxError: 2, L2Ratio: 0.5, Peak: 2), score);
        Assert.Equal(47.1617, score.Psnr255Db, 1e-4);
        Assert.Equal(5.0515, score.TruePeakPsnrDb, 1e-4);
    }

    [Fact]
    public void Only_the_true_peak_psnr_is_free_of_the_unit()
    {
        DenoisingScore score = DenoisingScore.Of(Estimate, Clean), scaled = DenoisingScore.Of(Estimate / 1000, Clean / 1000);
        Assert.Equal(score.TruePeakPsnrDb, scaled.TruePeakPsnrDb, 1e-9);
        Assert.Equal(score.Psnr255Db + 60, scaled.Psnr255Db, 1e-9);
    }

    [Fact]
    public void A_silent_truth_a_gap_and_another_length_are_refused()
    {
        Assert.Throws<FecgException>(() => DenoisingScore.Of(Estimate, Clean * 0));
        Assert.Throws<FecgException>(() => DenoisingScore.Of(Estimate * double.NaN, Clean));
        Assert.Throws<FecgException>(() => DenoisingScore.Of(Estimate.Slice(0.01), Clean));
    }
}
