namespace FecgKit;

/// <summary>A data folder, and the way to fill it. Nothing is written unless a file has to be downloaded.</summary>
/// <param name="Folder">The data folder.</param>
/// <param name="Report">Receives progress and warnings.</param>
internal sealed record DataStore(string Folder, Action<string> Report)
{
    public static DataStore FromEnvironment(Action<string> report) => new(Path.GetFullPath(Environment.GetEnvironmentVariable("FECGKIT_DATA") ?? "."), report);

    public Recording Load(CatalogDataset dataset, string name)
    {
        var record = dataset.Record(name);
        string path = Path.Combine(Folder, dataset.Folder, record.Name + dataset.Signals);
        if (!File.Exists(path))
        {
            throw new DataUnavailableException($"'{path}' is not at hand. Put it there by hand.");
        }

        return dataset.Values?.Read(path) ?? Recording.Load(path, new() { Thoracic = dataset.Thoracic });
    }

    public AnnotatedRecording LoadAnnotated(CatalogDataset dataset, string name)
    {
        var record = dataset.Record(name);
        return new(Load(dataset, name), Beats.Load(Path.Combine(Folder, dataset.Folder, record.Name + dataset.FetalBeats)), !record.Unreliable);
    }

    public List<string> Available(CatalogDataset dataset) =>
        [.. dataset.Records.Where(record => record.Files.Keys.All(file => File.Exists(Path.Combine(Folder, dataset.Folder, file)))).Select(record => record.Name)];
}
