using System.Text.Json;

namespace FecgKit;

/// <summary>A record's files, each with its SHA-256. The hash is null for DaISy, whose values are checked instead.</summary>
internal sealed record CatalogRecord(string Name, Dictionary<string, string?> Files, bool Unreliable = false);

/// <summary>
/// A dataset: its <paramref name="Folder"/> in the data folder or on a mirror, and the <paramref name="Url"/> of a file on the official server, with
/// {file} for its name.
/// A record's <paramref name="Signals"/> and <paramref name="FetalBeats"/> are in the files with those endings.
/// </summary>
internal sealed record CatalogDataset(
    string Name, string Title, string Folder, string Url, string Credit, string License, double Megabytes, string Signals, CatalogRecord[] Records,
    string? FetalBeats = null, string[]? Thoracic = null, DaisyValues? Values = null)
{
    public CatalogRecord Record(string name) => Array.Find(Records, record => record.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new FecgException($"{Name} has no record '{name}'. Its records are {Labels.List(Records.Select(record => record.Name))}.");
}

/// <summary>The datasets of data-scripts/catalog.json, which is embedded in the library.</summary>
internal static class Catalog
{
    public static IReadOnlyList<CatalogDataset> All { get; } = Read();

    public static CatalogDataset Named(string name) => All.FirstOrDefault(dataset => dataset.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new FecgException($"There is no dataset '{name}'. The datasets are {string.Join(", ", All.Select(dataset => dataset.Name))}.");

    private static CatalogDataset[] Read()
    {
        using var json = typeof(Catalog).Assembly.GetManifestResourceStream("catalog.json")!;
        return JsonSerializer.Deserialize<CatalogDataset[]>(json, JsonSerializerOptions.Web)!;
    }
}
