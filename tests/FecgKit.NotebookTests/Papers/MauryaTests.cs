namespace FecgKit.NotebookTests;

public class MauryaTests
{
    [SkippableFact]
    public void Every_verdict_stands()
    {
        var verdicts = Reproduction.OnRealData.Verdicts("maurya").ToLookup(claim => claim.Value, claim => claim.Key);

        Assert.Equal(
            [
                "thoracic-is-maternal", "step-bound", "quality-siso-peaks", "quality-siso-noise", "quality-miso-extracts",
                "miso-beats-siso-lms", "miso-beats-siso-leaky-lms", "filter-length",
            ],
            verdicts["reproduced"]);
        Assert.Equal(
            [
                "quality-siso-extracts", "quality-miso-peaks", "quality-miso-noise", "miso-beats-siso-nlms",
                "speed-siso-run-time", "speed-siso-learning", "speed-miso-run-time", "speed-miso-learning",
            ],
            verdicts["differs"]);
        Assert.Equal(2, verdicts.Count);
    }

    [SkippableFact]
    public void The_bound_and_the_noise_are_those_that_numpy_finds()
    {
        var run = Reproduction.OnRealData;

        Assert.Equal(2.186145e-8, run.Measured("maurya", "step-bound"), 1e-14);
        Assert.Equal("LMS 2.967, NLMS 2.645, Leaky LMS 2.981", (string?)run.Claim("maurya", "quality-siso-noise")["measured"]);
        Assert.Equal("LMS 2.144, NLMS 3.268, Leaky LMS 2.155", (string?)run.Claim("maurya", "quality-miso-noise")["measured"]);
    }

    [SkippableFact]
    public void Other_settings_move_the_bound_and_turn_the_rankings()
    {
        Needs.Data("daisy");
        var run = Reproduction.Of(Fecg.Notebook("papers/maurya-siso-miso-anc"), "taps=24", "lmsStep=2e-7");
        var verdicts = run.Verdicts("maurya");

        Assert.Equal(2.186145e-8 / 2, run.Measured("maurya", "step-bound"), 1e-14);
        Assert.Equal("differs", verdicts["step-bound"]);
        Assert.Equal("differs", verdicts["quality-siso-peaks"]);
        Assert.Equal("reproduced", verdicts["quality-siso-extracts"]);
    }

    [Fact]
    public void Nothing_is_assessed_on_the_stand_in() => Assert.Equal(["not-assessed"], Reproduction.Offline.Verdicts("maurya").Values.Distinct());
}
