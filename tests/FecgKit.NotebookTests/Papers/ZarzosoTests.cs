namespace FecgKit.NotebookTests;

public class ZarzosoTests
{
    [SkippableFact]
    public void Every_verdict_stands()
    {
        var verdicts = Reproduction.OnRealData.Verdicts("zarzoso").ToLookup(claim => claim.Value, claim => claim.Key);

        Assert.Equal(["bss/fetal-sources", "compare/better", "compare/wander-mranc", "thorax/clean"], verdicts["reproduced"]);
        Assert.Equal(
            [
                "taps/decay", "taps/lead4", "taps/worse", "bss/sweeps", "compare/wander-source", "three/fetal", "three/clean", "cost/one-lead",
                "remarks/pca", "remarks/cumulants", "remarks/easi",
            ],
            verdicts["consistent"]);
        Assert.Equal(["taps/identical", "bss/maternal-sources", "compare/noise", "compare/residue", "compare/wander-bss", "cost/all-leads"], verdicts["differs"]);
        Assert.Equal(["first-recording", "thorax/height"], verdicts["not-assessed"]);
    }

    [SkippableFact]
    public void Measured_values_match_an_independent_computation()
    {
        var run = Reproduction.OnRealData;
        Assert.Equal(4, run.Measured("zarzoso", "bss/sweeps"));
        Assert.Equal("0.78 (Abd4) to 0.97", (string?)run.Claim("zarzoso", "taps/identical")["measured"]);
        Assert.StartsWith("Kurtosis 3.96;", (string?)run.Claim("zarzoso", "three/fetal")["measured"]);
    }

    [SkippableFact]
    public void Measured_values_move_with_the_parameters()
    {
        Needs.Data("daisy");
        var run = Reproduction.Of(Fecg.Notebook("papers/zarzoso-bss-vs-mranc"), "fewTaps=45", "settledDegrees=0.01");

        Assert.Equal(7, run.Measured("zarzoso", "bss/sweeps"));
        Assert.Equal("differs", run.Verdicts("zarzoso")["bss/sweeps"]);
        Assert.Equal("consistent", run.Verdicts("zarzoso")["taps/identical"]);
    }

    [Fact]
    public void Nothing_is_assessed_on_the_stand_in() => Assert.Equal(["not-assessed"], Reproduction.Offline.Verdicts("zarzoso").Values.Distinct());
}
