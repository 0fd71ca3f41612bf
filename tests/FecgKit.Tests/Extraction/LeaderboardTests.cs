using System.Collections.Concurrent;

namespace FecgKit.Tests;

public class LeaderboardTests
{
    private static readonly AnnotatedRecording[] Records =
        [.. Enumerable.Range(1, 3)
            .Select(seed => Simulator.Run(new() { RateHz = 250, Seconds = 5 + seed, ScalpLead = true, SnrDb = 10, Seed = seed }).Annotated)];

    [Fact]
    public void A_method_sees_neither_the_scalp_lead_nor_the_name()
    {
        ConcurrentBag<Recording> seen = [];
        var spy = Methods.From("spy", recording =>
        {
            seen.Add(recording);
            return FetalQrs.Detect(recording.Scalp);
        });
        var board = Leaderboard.Run([spy], Records);
        Assert.Equal(3, seen.Count(recording => recording is { Name: "recording", Count: 4 }));
        Assert.Equal((3, 0), (board["spy"].Failures, board["spy"].F1Percent.Estimate));
        Assert.True(board.IsSimulated);
    }

    [Fact]
    public void A_failure_scores_zero_and_the_unreliable_records_can_be_left_out()
    {
        var shaky = Methods.From("shaky", recording =>
            recording.Seconds == 7 ? throw new InvalidOperationException("Oops.") : Records[(int)recording.Seconds - 6].ReferenceBeats);
        var board = Leaderboard.Run([Methods.From("idle", _ => Beats.None(250)), shaky], [Records[0], Records[1] with { IsReliable = false }, Records[2]]);
        Assert.Equal(["shaky", "idle"], board.Ranking.Select(summary => summary.Method));
        Assert.Equal([null, "Oops.", null], board["shaky"].Scores.Select(score => score.Error));
        Near.Equal([200.0 / 3, 200.0 / 3, 200.0 / 3],
            [board["shaky"].F1Percent.Estimate, board["shaky"].SensitivityPercent, board.Difference("shaky", "idle").Estimate], 1e-9);
        Assert.Equal(new(100, 100, 100), board.Reliable["shaky"].F1Percent);
        Assert.Equal(["simulated 1", "simulated 3"], board.Reliable.Records);
    }

    [Fact]
    public void An_estimated_reference_is_labeled()
    {
        var chest = Simulator.Run(new() { RateHz = 250, Seconds = 8, ThoracicLeads = 1 }).Annotated;
        static string Label(AnnotatedRecording record) => Leaderboard.Run([Methods.Named("maurya")], [record]).Ranking[0].Label;
        Assert.Equal(("maurya (estimated reference)", "maurya"), (Label(Records[0]), Label(chest)));
    }

    [Fact]
    public void Repeated_names_and_cancellation_stop_the_run()
    {
        Assert.Contains("Two methods", Assert.Throws<FecgException>(() => Leaderboard.Run([Methods.Default, Methods.Default], Records)).Message);
        Assert.Throws<OperationCanceledException>(() => Leaderboard.Run([Methods.Default], Records, cancellationToken: new(canceled: true)));
    }

    [SkippableFact]
    public void Published_figures_are_those_of_the_same_whole_records()
    {
        Needs.Data("challenge-2013/set-a/a01.dat");
        Needs.Data("challenge-2013/set-a/a07.dat");
        AnnotatedRecording a01 = Datasets.Challenge2013("a01"), a07 = Datasets.Challenge2013("a07");
        IExtractionMethod[] methods = [Methods.Named("template-ica")];
        var board = Leaderboard.Run(methods, [a01, a07]);
        Near.Equal([(97.93 + 95.38) / 2, (99.31 + 29.01) / 2], [board["Varanini 2014"].F1Percent.Estimate, board["Power-MF"].F1Percent.Estimate], 1e-9);
        Assert.InRange(board["template-ica"].Scores[0].F1, 0.97, 1);
        Assert.Single(Leaderboard.Run(methods, [a01, a07.Slice(0, 30)]).Ranking);
    }
}
