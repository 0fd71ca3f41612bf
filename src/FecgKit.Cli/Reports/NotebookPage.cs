using System.Text.Json.Nodes;
using FecgKit.Notebooks;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace FecgKit.Cli;

/// <summary>An executed notebook as a page.</summary>
internal static class NotebookPage
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseAutoIdentifiers().Build();

    /// <summary>Links to the notebooks in <paramref name="siblings"/> lead to their pages.</summary>
    public static string Render(NotebookRun run, IReadOnlyCollection<string> siblings) => HtmlPage.Render(
        run.Notebook.Title,
        "<nav><a href=\"index.html\">← All results</a></nav>" + Banners(run) + string.Join("\n", run.Notebook.Cells.Select(cell => CellHtml(cell, siblings))));

    public static string Banners(NotebookRun run) =>
        string.Concat(run.StandIns.Select(Html.Warning)) + (run.Failure is null ? "" : HtmlPage.Error($"This notebook stopped early: {run.Failure}"));

    private static string CellHtml(NotebookCell cell, IReadOnlyCollection<string> siblings) => cell switch
    {
        { IsMarkdown: true } => $"<div class=\"text\">{Text(cell.Source, siblings)}</div>",
        { IsCode: true } => Invariant($"<pre class=\"source{(cell.Number is null ? " not-run" : "")}\" data-number=\"{cell.Number}\">{Highlighter.ToHtml(cell.Source)}</pre>")
            + string.Concat(cell.Outputs.Select(OutputHtml)),
        _ => Plain(cell.Source),
    };

    private static string Text(string markdown, IReadOnlyCollection<string> siblings)
    {
        var document = Markdown.Parse(markdown, Pipeline);
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            if (link.Url is { } url && url.EndsWith(".ipynb", StringComparison.Ordinal) && !url.Contains("://", StringComparison.Ordinal))
            {
                string name = Path.GetFileNameWithoutExtension(url);
                link.Url = Uri.EscapeDataString(name) + ".html";
                if (!siblings.Contains(name))
                {
                    link.ReplaceBy(new EmphasisInline { DelimiterChar = '*', DelimiterCount = 1 });
                }
            }
        }

        return document.ToHtml(Pipeline);
    }

    private static string OutputHtml(JsonObject output)
    {
        if (output["data"] is not JsonObject data)
        {
            return (string?)output["evalue"] is { } error ? HtmlPage.Error(error) : Plain((string?)output["text"] ?? "");
        }

        var (type, value) = data.OrderBy(pair => pair.Key != "text/html").First();
        return type switch
        {
            "text/html" or "image/svg+xml" => $"<div class=\"output\">{(string?)value}</div>",
            "text/markdown" => $"<div class=\"text\">{Text((string)value!, [])}</div>",
            "image/png" or "image/jpeg" => $"<img alt=\"The cell's output\" src=\"data:{type};base64,{Html.Escape((string)value!)}\">",
            _ => Plain(value?.ToString() ?? ""),
        };
    }

    private static string Plain(string text) => $"<pre>{Html.Escape(text)}</pre>";
}
