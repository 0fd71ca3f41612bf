using System.CommandLine;

namespace FecgKit.Cli;

/// <summary><c>fecg extract</c>: finds the fetal beats in one recording. Finding no fetal heart is a result, not a failure.</summary>
internal static class ExtractCommand
{
    public static Command Create()
    {
        var command = new Command("extract", "Find the fetal beats in a recording, and write them with a report");
        var input = new LoadArguments(command);
        var method = new Option<string>("--method")
        {
            Description = $"One of {string.Join(", ", Methods.All.Select(known => known.Name))}",
            HelpName = "M",
            DefaultValueFactory = _ => Methods.Default.Name,
        };
        var output = CommonOptions.Out();
        command.Add(method);
        command.Add(output);
        command.SetAction(parsed =>
        {
            var chosen = CommonOptions.Method(parsed.GetRequiredValue(method));
            string file = parsed.GetRequiredValue<string>("FILE");
            var folder = new OutputFolder(parsed.GetRequiredValue(output));
            var recording = input.Load(parsed);
            RefuseToReplace(file, folder);
            folder.Reserve(ExtractionReport.Files);

            var result = chosen.Extract(recording);
            result = result with
            {
                Leads = result.Leads ?? recording,
                Warnings = [.. recording.Warnings.Append(SamplingRateCheck.Warning(recording)).OfType<string>().Concat(result.Warnings).Distinct()],
            };
            result.Warnings.ToList().ForEach(warning => Console.Error.WriteLine($"warning: {warning}"));
            string[] written = ExtractionReport.Write(folder, recording, result, chosen.Description);
            Console.WriteLine($"{recording}\n{result}");
            Console.WriteLine($"Wrote {folder[ExtractionReport.Page]}, and beside it {string.Join(", ", written.Where(name => name != ExtractionReport.Page))}.");
        });
        return command;
    }

    /// <summary>The folder may replace what an earlier run wrote, but not when that is what is being read. A WFDB record also opens without ".hea".</summary>
    private static void RefuseToReplace(string file, OutputFolder folder)
    {
        string[] inputs = [RealPath(file), RealPath(file + ".hea")];
        Require.That(
            !ExtractionReport.Files.Any(name => File.Exists(folder[name]) && inputs.Contains(RealPath(folder[name]), StringComparer.OrdinalIgnoreCase)),
            $"The results would replace '{file}', which is the input. Choose another folder with --out.");
    }

    /// <summary>The full path with every symbolic link in it followed.</summary>
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        return Path.GetDirectoryName(full) is not { } parent ? full
            : Path.Exists(full) && File.ResolveLinkTarget(full, returnFinalTarget: true) is { } target ? RealPath(target.FullName)
            : Path.Combine(RealPath(parent), Path.GetFileName(full));
    }
}
