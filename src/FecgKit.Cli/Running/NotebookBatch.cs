using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FecgKit.Notebooks;

namespace FecgKit.Cli;

/// <summary>A notebook and the folder that its cells run in.</summary>
internal sealed record NotebookJob(NotebookFile Notebook, string Folder);

/// <summary>The work of <c>fecg run</c> and <c>fecg reproduce</c>: runs notebooks side by side, and writes their pages, the index and the claims.</summary>
internal static class NotebookBatch
{
    private const string Index = "index.html", Claims = "claims.json";
    private static readonly JsonSerializerOptions Json = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static async Task<int> RunAsync(IReadOnlyList<NotebookJob> jobs, string outFolder, bool requireData, CancellationToken cancellation)
    {
        string[] names = [.. jobs.Select(job => job.Notebook.Name)];
        string[] files = [Index, Claims, .. names.SelectMany(name => new[] { name + ".html", name + ".ipynb" })];
        if (files.GroupBy(file => file, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new UsageException($"Two results would both be called {clash.Key}. Rename a notebook, or run them apart with different --out folders.");
        }

        var output = new OutputFolder(outFolder);
        output.Reserve(files);
        var console = new ConsoleProgress();
        var finished = new ConcurrentDictionary<string, NotebookRun>();
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        await Parallel.ForEachAsync(jobs, options, async (job, token) =>
        {
            var run = finished[job.Notebook.Name] = await NotebookRunner.RunAsync(job.Notebook, job.Folder, requireData, console, token);
            output.WriteText(run.Notebook.Name + ".html", NotebookPage.Render(run, names));
            output.WriteText(run.Notebook.Name + ".ipynb", WithAssets(run.Notebook).ToJson());
        });

        NotebookRun[] runs = [.. names.Select(name => finished[name])];
        output.WriteText(Claims, new JsonArray([.. runs.SelectMany(run => run.Claims).Select(claim => claim.ToJson())]).ToJsonString(Json) + "\n");
        output.WriteText(Index, IndexPage.Render(runs));
        PrintVerdicts(runs);
        Console.WriteLine($"Open {output[Index]}");
        return runs.Any(run => run.Failure is not null) ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>Puts the style sheet and the chart library under the first code cell, as a live kernel does.</summary>
    private static NotebookFile WithAssets(NotebookFile notebook)
    {
        if (notebook.CodeCells is [var first, ..])
        {
            bool hasCharts = notebook.CodeCells.SelectMany(cell => cell.Outputs)
                .Any(output => ((string?)output["data"]?["text/html"])?.Contains(Html.ChartMarker, StringComparison.Ordinal) == true);
            first.SetOutputs(first.Number, [CellOutputs.Display(new JsonObject { ["text/html"] = Html.Style + (hasCharts ? Html.ChartLibrary : "") }), .. first.Outputs]);
        }

        return notebook;
    }

    private static void PrintVerdicts(NotebookRun[] runs)
    {
        if (runs.All(run => run.Claims.Count == 0))
        {
            return;
        }

        var verdicts = Enum.GetValues<Verdict>();
        int width = runs.Max(run => run.Notebook.Name.Length);
        Console.WriteLine("".PadRight(width) + string.Concat(verdicts.Select(verdict => $"{Claim.NameOf(verdict),14}")));
        foreach (var run in runs)
        {
            string remark = run.Failure is not null ? "  (failed)" : run.StandIns.Count > 0 ? "  (simulated stand-in)" : "";
            Console.WriteLine(run.Notebook.Name.PadRight(width) + string.Concat(verdicts.Select(verdict => $"{run.Claims.Count(claim => claim.Verdict == verdict),14}")) + remark);
        }
    }
}
