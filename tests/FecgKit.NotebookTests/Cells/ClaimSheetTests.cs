using FecgKit.Notebooks;

namespace FecgKit.NotebookTests;

public class ClaimSheetTests
{
    private readonly ClaimSheet _claims = new("paper");

    [Theory]
    [InlineData(1.3, Verdict.Reproduced, Verdict.Consistent)]
    [InlineData(1.1, Verdict.Reproduced, Verdict.Consistent)]
    [InlineData(1.3001, Verdict.Differs, Verdict.Differs)]
    [InlineData(double.NaN, Verdict.Differs, Verdict.Differs)]
    public void The_verdict_follows_from_the_numbers(double measured, Verdict number, Verdict band)
    {
        Assert.Equal(number, _claims.Number("a", "A", 1.2, measured, 0.1).Verdict);
        Assert.Equal(band, _claims.Band("b", "B", 1.2, measured, 0.1, "The window is not given.").Verdict);
        Assert.All(_claims, claim => Assert.Equal(claim.Verdict, Claim.FromJson(claim.ToJson()).Verdict));
    }

    [Fact]
    public void Running_a_cell_twice_replaces_its_claim_in_place()
    {
        _claims.Conclusion("a", "A", true, $"1");
        _claims.Conclusion("b", "B", true, $"2", sameData: false);
        _claims.Conclusion("a", "A", false, $"3");
        Assert.Equal([Verdict.Differs, Verdict.Consistent], _claims.Select(claim => claim.Verdict));
    }

    [Fact]
    public void Nothing_measured_on_a_stand_in_is_reported()
    {
        _claims.Needing(Simulator.Run(new() { RateHz = 250, Seconds = 2 }).Recording).Number("a", "A", 1, 1, 0.1);
        Assert.Equal((Verdict.NotAssessed, null), (_claims["a"].Verdict, _claims["a"].Measured));
    }

    [Fact]
    public void A_doubtful_copy_is_named_in_the_claims_that_differ_and_on_the_index()
    {
        var copy = new Recording([new Signal([1, 2], 250)]) { Warnings = ["The copy is short."] };
        Assert.Equal("The copy is short. Why.", _claims.Needing(copy).Number("a", "A", 1, 2, 0.1, "Why.").Note);
        Assert.Equal("", _claims.Needing(copy).Number("b", "B", 1, 1, 0.1).Note);

        using var folder = new TempFolder();
        var notebook = Cli.NotebookFile.Load(TestNotebook.Write(folder, "paper", "1"));
        Assert.Contains("The copy is short.", Cli.IndexPage.Render([new(notebook, [], [], null) { Warnings = copy.Warnings }]));
    }

    [Fact]
    public void A_band_needs_its_reason() => Assert.Throws<FecgException>(() => _claims.Band("a", "A", 1, 1, 5, " "));

    [Theory]
    [InlineData(20.853, 1e-4, 20.85304, "20.8530")]
    [InlineData(2.1861e-8, 5e-13, 2.186145e-8, "2.1861e-8")]
    [InlineData(0.0033, 0.002, 0.0000412, "4.12e-5")]
    [InlineData(100, 5, 98.76, "98.8")]
    public void Numbers_are_shown_at_the_papers_precision(double published, double tolerance, double measured, string shown) =>
        Assert.Equal(shown, ClaimViews.Write(_claims.Number("a", "A", published, measured, tolerance), measured));
}
