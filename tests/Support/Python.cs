using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FecgKit.TestSupport;

/// <summary>SciPy, PyWavelets, scikit-learn and MNE as independent oracles.</summary>
internal static class Python
{
    private static readonly ConcurrentDictionary<string, string?> Interpreters = new();
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        PropertyNameCaseInsensitive = true,
        IncludeFields = true,
    };

    /// <summary>The first Python on the PATH that has the module.</summary>
    public static string With(string module)
    {
        string? python = Interpreters.GetOrAdd(module, _ => Shell.FindAll("python3").Concat(Shell.FindAll("python")).FirstOrDefault(
            path => Shell.Run(path, ["-c", $"import importlib.util as u, sys; sys.exit(u.find_spec('{module}') is None)"]).ExitCode == 0));
        Needs.That(python is not null, $"Needs a Python with the module {module} on the PATH.");
        return python!;
    }

    /// <summary>Runs a script that reads <c>data</c> (the input as JSON) and sets <c>result</c>. NumPy is there as <c>np</c>.</summary>
    public static T Run<T>(string module, string script, object? input = null)
    {
        string program = $"""
            import json, sys
            import numpy as np
            data, out, sys.stdout = json.load(sys.stdin), sys.stdout, sys.stderr
            {script}
            out.write(json.dumps(result, default=lambda value: value.tolist()).replace('NaN', '"NaN"'))
            """;
        var run = Shell.Run(With(module), ["-c", program], input: JsonSerializer.Serialize(input, Json)).Succeeded();
        return JsonSerializer.Deserialize<T>(run.Output, Json)!;
    }
}
