namespace FecgKit.Cli;

/// <summary>The notebooks that the tool carries, so that it works in any folder.</summary>
internal static class BundledNotebooks
{
    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "notebooks");

    /// <summary>Each notebook's path inside <see cref="Folder"/>, with forward slashes and its extension.</summary>
    public static IReadOnlyList<string> All { get; } =
        [.. Directory.EnumerateFiles(Folder, "*.ipynb", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public static IEnumerable<string> Papers => All.Where(path => path.StartsWith("papers/", StringComparison.Ordinal));

    /// <summary>A paper goes by the first word of its file: its first author.</summary>
    public static string ShortName(string paper) => Path.GetFileName(paper).Split('-')[0];

    /// <summary>The notebook called "papers/zhou-wavelet-fastica", "zhou-wavelet-fastica" or "zhou", with or without its extension.</summary>
    public static string? Find(string name, IEnumerable<string> among) => among.FirstOrDefault(path =>
        new[] { path[..^".ipynb".Length], path, Path.GetFileNameWithoutExtension(path), Papers.Contains(path) ? ShortName(path) : path }
            .Contains(name, StringComparer.OrdinalIgnoreCase));

    public static NotebookFile Load(string path) => NotebookFile.Load(Path.Combine(Folder, path));
}
