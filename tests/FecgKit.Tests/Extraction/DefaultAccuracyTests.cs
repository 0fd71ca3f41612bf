using static FecgKit.Tests.Pregnancies;

namespace FecgKit.Tests;

/// <summary>The default method on real recordings.</summary>
public class DefaultAccuracyTests
{
    [SkippableFact]
    public void Set_a_meets_its_floors_and_every_record_is_found()
    {
        Needs.Data("challenge-2013/set-a");
        var scores = Datasets.Available("challenge-2013").Select(name => Datasets.Challenge2013(name)).Select(record => (record.Name, record.IsReliable, F1: F1(record))).ToList();
        Assert.All(scores, score => Assert.True(score.F1 > 0, $"No heart in {score.Name}."));
        Assert.InRange(scores.Where(score => score.IsReliable).Average(score => score.F1), 99.5, 100);
        Assert.InRange(scores.Average(score => score.F1), 98.6, 100);
    }

    [SkippableFact]
    public void Adfecgdb_meets_its_floor_on_the_abdominal_leads()
    {
        Needs.Data("adfecgdb/r10.edf");
        var records = Datasets.Available("adfecgdb").Select(name => Datasets.Adfecgdb(name));
        Assert.InRange(records.Average(record => F1(record with { Recording = record.Recording.Abdominal })), 99.4, 100);
    }

    [SkippableFact]
    public void The_scalp_lead_and_the_name_change_nothing()
    {
        Needs.Data("adfecgdb/r04.edf");
        var whole = Datasets.Adfecgdb("r04").Recording.Slice(0, 20);
        Assert.Equal(Methods.Default.Extract(whole.Abdominal.WithName("other")).FetalBeats.Times, Methods.Default.Extract(whole).FetalBeats.Times);
    }

    [SkippableFact]
    public void Daisy_has_22_beats_whatever_the_roles()
    {
        Needs.Data("daisy");
        var daisy = Datasets.Daisy();
        Recording[] forms = [daisy, daisy.Abdominal, daisy.Map(lead => lead.WithRole(LeadRole.Abdominal)), daisy.Map(lead => lead.WithRole(LeadRole.Other))];
        Assert.All(forms.Select(Methods.Default.Extract), result =>
        {
            Assert.Equal((22, 14), (result.FetalBeats.Count, result.MaternalBeats!.Count));
            Assert.All(result.FetalBeats.Intervals, interval => Assert.InRange(interval, 0.43, 0.47));
        });
    }

    [SkippableTheory]
    [InlineData("a lead dropped")]
    [InlineData("250 Hz")]
    [InlineData("2048 Hz")]
    [InlineData("20 s")]
    [InlineData("noise")]
    [InlineData("hum")]
    public void Hard_records_bear_a_change(string change)
    {
        Needs.Data("challenge-2013/set-a/a18.dat");
        var random = new Random(1);
        double f1 = new[] { "a01", "a07", "a16", "a18", "a59" }.Select(name => Datasets.Challenge2013(name)).Average(record => F1(change switch
        {
            "a lead dropped" => record with { Recording = record.Recording.Pick(0, 1, 3) },
            "250 Hz" => record with { Recording = record.Recording.FillGaps().Resample(250) },
            "2048 Hz" => record with { Recording = record.Recording.FillGaps().Resample(2048) },
            "20 s" => record.Slice(3.21, 23.21),
            "noise" => record with { Recording = record.Recording.Map(lead => lead.Map(x => x + random.NextGaussian())) },
            _ => record with { Recording = record.Recording.Map(lead => lead.WithSamples(lead.Select((x, n) => x + (100 * Math.Sin(2 * Math.PI * 59.97 * n / 1000))))) },
        }));
        Assert.InRange(f1, 97, 100);
    }

    [SkippableTheory]
    [InlineData("nifecgdb/ecgca997.edf", 150, 165)]
    [InlineData("nifeadb/ARR_07.hea", 130, 155)]
    public void Records_without_a_reference_give_the_same_beats_from_other_leads(string file, double lowBpm, double highBpm)
    {
        var recording = Recording.Load(Needs.Data(file)).Slice(0, 60);
        var (all, fewer) = (Methods.Default.Extract(recording), Methods.Default.Extract(recording.Abdominal.Pick(0, 1, 2)));
        Assert.InRange(all.MedianFetalBpm!.Value, lowBpm, highBpm);
        Assert.InRange(F1(fewer.FetalBeats, all.FetalBeats), 95, 100);
    }
}
