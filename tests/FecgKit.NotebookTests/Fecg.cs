namespace FecgKit.NotebookTests;

/// <summary>Runs the real tool in its own process, as a user does.</summary>
internal static class Fecg
{
    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "FecgKit.Cli.dll");

    public static ShellResult Run(params string[] arguments) => Run([], arguments);

    public static ShellResult Run(Dictionary<string, string?> environment, params string[] arguments) =>
        Shell.Run("dotnet", [Assembly, .. arguments], environment: environment);

    /// <summary>The path of one of the project's notebooks, such as "papers/zhou-wavelet-fastica".</summary>
    public static string Notebook(string name) => Path.Combine(Shell.Repository, "notebooks", name + ".ipynb");
}
