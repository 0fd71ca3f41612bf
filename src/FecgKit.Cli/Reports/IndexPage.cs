using FecgKit.Notebooks;

namespace FecgKit.Cli;

/// <summary>index.html: every notebook's verdicts at a glance, then its claims.</summary>
internal static class IndexPage
{
    private static readonly Verdict[] Verdicts = Enum.GetValues<Verdict>();

    public static string Render(IReadOnlyList<NotebookRun> runs)
    {
        bool hasClaims = runs.Any(run => run.Claims.Count > 0);
        string title = hasClaims ? "Which published results hold?" : "Notebooks";
        string banners = string.Concat(runs.SelectMany(run => run.Warnings).Distinct().Select(Html.Warning))
            + string.Concat(runs.Where(run => run.Failure is not null).Select(run => HtmlPage.Error($"{run.Notebook.Name}: {run.Failure}")));
        string body = hasClaims
            ? Overview(runs) + Key() + string.Concat(runs.Where(run => run.Claims.Count > 0).Select(run => $"<h2>{Link(run)}</h2>{ClaimViews.Summary(run.Claims)}"))
            : $"<ul>{string.Concat(runs.Select(run => $"<li>{Link(run)}{Remark(run)}</li>"))}</ul>";
        return HtmlPage.Render(title, HtmlPage.Heading(title, 1) + banners + body);
    }

    private static string Overview(IReadOnlyList<NotebookRun> runs) => Html.TableOf(
        "",
        $"<tr><th class=\"fk-text\">Notebook</th>{string.Concat(Verdicts.Select(verdict => $"<th>{ClaimViews.Badge(verdict)}</th>"))}<th></th></tr>",
        string.Concat(runs.Select(run =>
        {
            int Count(Verdict verdict) => run.Claims.Count(claim => claim.Verdict == verdict);
            string counts = string.Concat(Verdicts.Select(verdict => Invariant($"<td>{Count(verdict)}</td>")));
            string bar = string.Concat(Verdicts.Select(verdict => Invariant($"<span class=\"fk-{Claim.NameOf(verdict)}\" style=\"flex:{Count(verdict)}\"></span>")));
            return $"<tr><td class=\"fk-text\">{Link(run)}{Remark(run)}</td>{counts}<td><div class=\"bar\">{bar}</div></td></tr>";
        })));

    private static string Key() =>
        Html.Note("Reproduced: same data, and equal to the printed precision, or a stated conclusion holds by a stated measure.")
        + Html.Note("Consistent: the paper leaves data or settings open, and the result lies within a band that is stated with its reason.")
        + Html.Note("Differs: computed, and it disagrees. The note says what is known of why.")
        + Html.Note("Not assessed: the data that it needs is not at hand.");

    private static string Link(NotebookRun run) => $"<a href=\"{Uri.EscapeDataString(run.Notebook.Name)}.html\">{Html.Escape(run.Notebook.Title)}</a>";

    private static string Remark(NotebookRun run) => run.Failure is not null ? " <b>(failed)</b>" : run.StandIns.Count > 0 ? " <i>(simulated stand-in)</i>" : "";
}
