using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace FecgKit.Cli;

/// <summary>Finds and runs other programs.</summary>
internal static class Programs
{
    /// <summary>The dotnet that runs this tool, which need not be on the PATH.</summary>
    public static string Dotnet { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"))
            is var beside && File.Exists(beside) ? beside : "dotnet";

    /// <summary>Whether the program exited with 0, and all that it printed.</summary>
    public static (bool Succeeded, string Output) Run(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd() + errors.Result;
            process.WaitForExit();
            return (process.ExitCode == 0, output.Trim());
        }
        catch (Win32Exception error)
        {
            return (false, error.Message);
        }
    }
}
