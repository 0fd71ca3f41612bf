namespace FecgKit.NotebookTests;

public class ZhouTests
{
    private static readonly string[] Leads = ["Abd1", "Abd2", "Abd3", "Abd4", "Abd5", "Thr1", "Thr2", "Thr3"];

    [SkippableFact]
    public void Every_verdict_stands()
    {
        var verdicts = Reproduction.OnRealData.Verdicts("zhou").ToLookup(claim => claim.Value, claim => claim.Key);
        string[] table = [.. from stage in new[] { "Recorded", "Detrended", "Denoised" } from lead in Leads select $"table1/{lead}/{stage}"];

        Assert.Equal(
            [
                "level/by-length", "level/trend-level", "level/by-trend-level", "trend/abd4", "trend/slow", "denoising/noise", "denoising/details",
                .. table, "kurtosis/above-recorded", "sources/fetal", "sources/maternal", "benefit/quality", "benefit/robustness", "benefit/convergence",
            ],
            verdicts["reproduced"]);
        Assert.Equal(["level/reach"], verdicts["consistent"]);
        Assert.Equal(["trend/steadier", "trend/deeper", "kurtosis/minimax", "kurtosis/each-step"], verdicts["differs"]);
        Assert.Empty(verdicts["not-assessed"]);
    }

    [SkippableFact]
    public void The_minimax_rule_moves_only_the_last_column_of_table_1()
    {
        Needs.Data("daisy");
        var run = Reproduction.Of(Fecg.Notebook("papers/zhou-wavelet-fastica"), "rule=Threshold.Minimax", "starts=1");

        Assert.Equal(9.629, run.Measured("zhou", "table1/Abd1/Denoised"), 5e-4);
        Assert.Equal("differs", run.Verdicts("zhou")["table1/Abd1/Denoised"]);
        Assert.Equal("reproduced", run.Verdicts("zhou")["table1/Abd1/Detrended"]);
    }

    [Fact]
    public void Nothing_is_assessed_on_the_stand_in() => Assert.Equal(["not-assessed"], Reproduction.Offline.Verdicts("zhou").Values.Distinct());
}
