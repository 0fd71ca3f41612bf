namespace FecgKit.Tests;

public class ComparisonMethodTests
{
    private static readonly SimulationResult Easy =
        Simulator.Run(new() { RateHz = 1000, Seconds = 20, AbdominalLeads = 6, ThoracicLeads = 3, ScalpLead = true, SnrDb = 10 });

    public static TheoryData<string> Names => [.. Methods.All.OfType<ComparisonMethod>().Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_finds_an_easy_fetus_and_the_scalp_lead_and_name_change_nothing(string name)
    {
        var result = Methods.Named(name).Extract(Easy.Recording);
        Assert.InRange(BeatScore.Of(result.FetalBeats, Easy.FetalBeats).F1, 0.95, 1);
        Assert.Equal((name, 1000, true), (result.Method, result.FetalBeats.RateHz, result.FetalSignal!.IsSimulated));
        var blind = Methods.Named(name).Extract(Easy.Recording.Pick(LeadRole.Abdominal, LeadRole.Thoracic).WithName("other"));
        Assert.Equal(result.FetalSignal.ToArray(), blind.FetalSignal!.ToArray());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_copes_with_one_lead_and_with_flat_repeated_and_gappy_leads(string name)
    {
        var method = (ComparisonMethod)Methods.Named(name);
        var leads = Easy.Recording.Abdominal.Slice(0, 8).Resample(250);
        var gappy = leads[1].WithSamples(leads[1].Select((x, n) => n is > 500 and < 520 ? double.NaN : x));
        var result = method.Extract(new([leads[0], leads[0], gappy, 0 * leads[2]]));
        Assert.Contains("Lead 'Abd3' is flat and was left out.", result.Warnings);
        Assert.Equal(method.NeedsReference, result.Warnings.Any(warning => warning.Contains("no thoracic lead", StringComparison.Ordinal)));
        Assert.InRange(method.Extract(leads.Pick(0)).MaternalBeats!.MedianBpm, 76, 84);
        Assert.Equal("Every abdominal lead is flat.", method.Extract(leads.Map(lead => 0 * lead)).Reason);
    }

    [Fact]
    public void With_no_fetus_they_warn_that_their_marks_may_be_noise()
    {
        var recording = Simulator.Run(new() { RateHz = 500, Seconds = 30, Fetus = null }).Recording;
        Assert.All(Methods.All.OfType<ComparisonMethod>(), method =>
            Assert.Contains(method.Extract(recording).Warnings, warning => warning.Contains("clearly fetal", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_registry_knows_its_names()
    {
        Assert.Same(Methods.Default, Methods.Named("DEFAULT"));
        Assert.Same(Methods.Default, Methods.All[0]);
        Assert.Distinct(Methods.All.Select(method => method.Name));
        Assert.Contains("template-pca", Assert.Throws<FecgException>(() => Methods.Named("nope")).Message);
    }
}
