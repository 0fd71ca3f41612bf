namespace FecgKit.Notebooks;

/// <summary>How an extraction looks under a cell. The report of <c>fecg extract</c> is made of the same sections.</summary>
internal static class ExtractionViews
{
    private const int MostGapsListed = 12;

    [HtmlView]
    internal static string Show(ExtractionResult result) => Summary(result) + string.Concat(Sections(result).Select(
        section => section.IsOutcome ? section.Html : Html.Details(section.Heading, section.Html)));

    [HtmlView]
    internal static string Show(TrackingResult result) => Html.Chart(
        Charts.Overlay("The learned filter's output and the train tracked in it", Curve.Of(result.Detection), Curve.Of(result.Beats, result.Detection, name: "tracked beats"))
            .WithShading(result.Gaps, "gap").WithXRange(0, Math.Min(10, result.Detection.Seconds))) + Html.Note(result.ToString());

    [HtmlView]
    internal static string Show(HeartEvidence evidence) => Html.Table(
        ["Test", "Measured", "A heart needs", "Outcome"],
        evidence.Tests.Select(test => new[]
        {
            test.Name,
            Numbers.Format(Math.Round(test.Measured, 2), 3),
            $"at {(test.IsCeiling ? "most" : "least")} {Numbers.Format(Math.Round(test.Limit, 2), 3)}",
            test.Passes ? "passes" : "fails",
        }),
        evidence.IsFetalHeart ? "The gate: a fetal heart" : "The gate: no fetal heart");

    /// <summary>The outcome in a few lines, and what to know before trusting it.</summary>
    public static string Summary(ExtractionResult result)
    {
        (string Name, object? Value)[] facts =
        [
            ("Recording", result.Leads?.ToString()),
            ("Method", result.Method),
            ("Fetal beats", result.FetalBeats.Count),
            ("Median fetal rate", result.MedianFetalBpm is { } fetal ? Invariant($"{fetal:F1} bpm") : null),
            ("Median maternal rate", result.MedianMaternalBpm is { } maternal ? Invariant($"{maternal:F1} bpm") : null),
            ("Quality, from 0 to 1", result is { FetalHeartFound: true, Quality: { } quality } ? Invariant($"{quality:F2}") : null),
            ("Gaps", result.Gaps.Count == 0 ? null : string.Join(", ", result.Gaps.Take(MostGapsListed).Select(gap => Invariant($"{gap.FromSeconds:F1} to {gap.ToSeconds:F1} s")))
                + (result.Gaps.Count > MostGapsListed ? Invariant($" and {result.Gaps.Count - MostGapsListed} more") : "")),
        ];
        return (result.FetalHeartFound ? "" : Html.Warning(result.ToString()))
            + Html.Facts("", facts.Where(fact => fact.Value is not null))
            + string.Concat(result.Warnings.Select(Html.Warning));
    }

    /// <summary>The charts that this result can fill: first the outcome, then how it came about.</summary>
    public static IEnumerable<(string Heading, string Html, bool IsOutcome)> Sections(ExtractionResult result)
    {
        var closeUp = ExtractionCharts.CloseUp(result);
        if ((result.MedianFetalBpm ?? result.MedianMaternalBpm) is not null)
        {
            yield return ("Heart rates", Html.Chart(result.PlotHeartRates()), true);
        }

        if (result.FetalSignal is { } signal)
        {
            double end = Math.Min(signal.Seconds, closeUp.ToSeconds);
            yield return ("The beats", Html.Chart(result.PlotBeats(closeUp.FromSeconds, end)), true);
            if (signal.Seconds > 2 * closeUp.Seconds)
            {
                yield return ("The whole fetal signal", Html.Chart(result.PlotBeats()), false);
            }

            if (signal.MissingCount == 0 && result.FetalBeats.Times.Any(time => time > 0.25 && time < signal.Seconds - 0.4))
            {
                yield return ("The mean fetal beat", Html.Chart(result.PlotMeanBeat()), true);
            }
        }

        if (result.Leads is { SampleCount: > 1 } leads)
        {
            yield return ("The leads", Html.Chart(ExtractionCharts.Leads(result, "The leads as recorded", leads, 0, new(0, leads.Seconds))), false);
        }

        if (result.Stages.Count > 0)
        {
            yield return ("The stages", string.Concat(result.Stages.Select((_, stage) => Html.Chart(result.PlotStage(stage)))), false);
        }

        if (result.Evidence is { } evidence)
        {
            string note = result.Leads?.Seconds >= DefaultMethod.SplitFromSeconds ? Html.Note("Each window of about a minute is judged by itself. This is the best one.") : "";
            yield return ("The evidence", Show(evidence) + note, false);
        }
    }
}
