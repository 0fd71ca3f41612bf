using System.Runtime.CompilerServices;

namespace FecgKit.TestSupport;

/// <summary>What a test needs from the machine. Without it, the test skips and says why; in CI it fails.</summary>
internal static class Needs
{
    public static string DataFolder { get; } = Environment.GetEnvironmentVariable("FECGKIT_DATA") is { Length: > 0 } folder
        ? Path.GetFullPath(folder)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "fecgkit");

    public static void That(bool present, string why)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", $"Nothing may skip in CI. {why}");
        Skip.IfNot(present, why);
    }

    /// <summary>The full path of a file or folder in the data folder.</summary>
    public static string Data(string relativePath)
    {
        string path = Path.Combine(DataFolder, relativePath);
        That(Path.Exists(path), $"Needs {path}: run 'fecg data fetch', or set FECGKIT_DATA.");
        return path;
    }

    /// <summary>The full path of a public sample file, in the folder "formats" beside the data folder.</summary>
    public static string FormatSample(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(DataFolder, "..", "formats", relativePath));
        That(Path.Exists(path), $"Needs the sample file {path}: see docs/architecture.md.");
        return path;
    }

    /// <summary>The full path of the first of these programs that is on the PATH.</summary>
    public static string Program(params string[] names)
    {
        string? path = names.SelectMany(Shell.FindAll).FirstOrDefault();
        That(path is not null, $"Needs {names[0]} on the PATH.");
        return path!;
    }

    /// <summary>No test reaches beyond this machine. Download tests pass a loopback mirror themselves.</summary>
    [ModuleInitializer]
    internal static void StayOffline()
    {
        Environment.SetEnvironmentVariable("FECGKIT_OFFLINE", "1");
        Environment.SetEnvironmentVariable("FECGKIT_MIRROR", null);
    }
}
