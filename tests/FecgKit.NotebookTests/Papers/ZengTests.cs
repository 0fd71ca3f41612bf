namespace FecgKit.NotebookTests;

public class ZengTests
{
    private static readonly string[] QuickStudy = ["studyWindows=2", "cutoffsHz=[3]", "studyCutoffsHz=[]"];

    [SkippableFact]
    public void Every_verdict_stays_as_it_is()
    {
        Dictionary<string, string> expected = new()
        {
            ["fig2/cleaned"] = "reproduced",
            ["fig3/suppressed"] = "reproduced",
            ["fetal-rate"] = "reproduced",
            ["fig5/clear"] = "reproduced",
            ["fig5/needs-ssvd"] = "reproduced",
            ["window/short-data"] = "consistent",
            ["window/converge"] = "differs",
            ["study/short-data"] = "differs",
        };
        foreach (int line in Enumerable.Range(1, 11))
        {
            expected[Invariant($"fig4/line {line}/cycles per sample")] = "consistent";
        }

        foreach (int seconds in Enumerable.Range(2, 9))
        {
            expected[Invariant($"table1/{seconds} s/C-BSS")] = expected[Invariant($"table1/{seconds} s/ICA")] = seconds is 2 or 7 or 8 or 9
                ? "consistent" : "differs";
        }

        Assert.Equal(expected, Reproduction.OnRealData.Verdicts("zeng"));
        Assert.Contains("148 windows of 5 records", Reproduction.OnRealData.Read("zeng-ssvd-cbss.html"));
    }

    [Fact]
    public void On_the_stand_in_nothing_is_assessed() =>
        Assert.Equal(Enumerable.Repeat("not-assessed", 37), Reproduction.Offline.Verdicts("zeng").Values);

    [SkippableFact]
    public void The_cut_off_moves_the_table_and_the_study_uses_the_records_at_hand()
    {
        using var data = new TempFolder();
        Directory.CreateDirectory(data["adfecgdb"]);
        Array.ForEach(["adfecgdb/r04.edf", "adfecgdb/r04.edf.qrs"], file => File.Copy(Needs.Data(file), data[file]));
        var run = Reproduction.Of(new Dictionary<string, string?> { ["FECGKIT_DATA"] = data.Path }, "zeng", ["highPassHz=1", "cyclicLines=18", .. QuickStudy]);
        Assert.InRange(Reproduction.OnRealData.Measured("zeng", "table1/10 s/ICA") - run.Measured("zeng", "table1/10 s/ICA"), 5, 12);
        Assert.Contains("2 windows of 1 record", run.Read("zeng-ssvd-cbss.html"));
    }
}
