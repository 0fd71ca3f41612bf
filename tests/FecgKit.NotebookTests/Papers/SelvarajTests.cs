namespace FecgKit.NotebookTests;

public class SelvarajTests
{
    private static readonly string[] OnDaisy = ["daisy-qrdrls", "daisy-ap"];

    [SkippableFact]
    public void Every_verdict_stands()
    {
        var all = Reproduction.OnRealData.Verdicts("selvaraj");
        var verdicts = all.ToLookup(claim => claim.Value, claim => claim.Key);

        Assert.Equal([64, 96, 14], new[] { "table1/", "table2/", "table3/" }.Select(table => all.Keys.Count(id => id.StartsWith(table, StringComparison.Ordinal))));
        Assert.Equal(OnDaisy, verdicts["reproduced"]);
        Assert.Equal(
            [
                "table1/Savitzky-Golay, 20 dB/PSNR", "table1/Savitzky-Golay, 20 dB/MSE", "table1/Butterworth, 20 dB/MSE", "table1/Butterworth, 20 dB/MAXERR",
                "table1/Butterworth, 60 dB/MSE", "table1/Butterworth, 60 dB/MAXERR", "table1/Median, 20 dB/MSE", "table1/Median, 20 dB/MAXERR",
                "table1/Median, 20 dB/L2RAT", "table1/rbio3.5, 20 dB/MSE", "table1/rbio3.5, 20 dB/MAXERR", "table1/NLMS, 60 dB/PSNR", "table1/NLMS, 60 dB/MSE",
                "table1/AP, 60 dB/MSE", "table2/LMS, stage 2/MSE", "extraction-proposed-vs-lms", "chain-vs-wavelet", "table3/Naive Bayes/PPV",
                "table3/Daubechies/PPV", "table3/Daubechies/NPV", "table3/Symlet/PPV", "table3/Symlet/NPV", "table3/PSO-SVM/PPV", "classifier-svm-sensitivity",
            ],
            verdicts["consistent"]);
        Assert.Equal(
            [
                "audit-table1", "audit-table2", "denoising-wavelets-20", "denoising-wavelets-60", "denoising-adaptive", "svd-removes-noise",
                "extraction-cascade", "chain-vs-ica", "chain-ica-electrodes", "network-mse-10", "network-mse-20", "network-mse-30", "network-best-epoch",
                "classifier-svm-specificity", "classifier-audit", "classifier-ranking",
            ],
            verdicts["differs"].Where(id => !id.StartsWith("table", StringComparison.Ordinal)));
        Assert.Empty(verdicts["not-assessed"]);
    }

    [Fact]
    public void The_audit_finds_the_peak_of_255_and_the_factor()
    {
        var run = Reproduction.Offline;

        Assert.Equal("With a peak of 255, 15 of 16 do. Not: SVD, 60 dB", (string?)run.Claim("selvaraj", "audit-table1")["measured"]);
        Assert.Equal("As printed, 0 of 24 do. Divided by 1.02, 24 do", (string?)run.Claim("selvaraj", "audit-table2")["measured"]);
        Assert.StartsWith("Then 91 of 96 cells", (string?)run.Claim("selvaraj", "audit-table2")["note"], StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_claims_on_daisy_need_the_real_recording() =>
        Assert.Equal(OnDaisy, Reproduction.Offline.Verdicts("selvaraj").Where(claim => claim.Value == "not-assessed").Select(claim => claim.Key));

    [Fact]
    public void A_low_cutoff_and_another_unit_move_the_cells_that_depend_on_them()
    {
        var usual = Reproduction.Offline;
        var run = Reproduction.Of(Reproduction.NoData, Fecg.Notebook("papers/selvaraj-svd-adaptive"), "lowPassHz=2", "fetalRms=0.1");
        double Ratio(string id) => run.Measured("selvaraj", id) / usual.Measured("selvaraj", id);

        Assert.InRange(Ratio("table1/Zero-phase, 60 dB/L2RAT"), 0, 0.5);
        Assert.Equal(1, Ratio("table1/Median, 20 dB/MSE"), 1e-12);
        Assert.Equal(4, Ratio("table2/QRDRLS, stage 1/MSE"), 1e-6);
        Assert.Equal(1, Ratio("table2/QRDRLS, stage 1/L2RAT"), 1e-6);
    }
}
