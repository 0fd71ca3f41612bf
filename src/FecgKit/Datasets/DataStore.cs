using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace FecgKit;

/// <summary>What is known of a file or a record in the data folder, from the best to the worst.</summary>
internal enum DataState
{
    Sound,

    /// <summary>A DaISy copy that can be used, but whose values are not the original's.</summary>
    Differs,
    Missing,
    Damaged,
}

/// <summary>A data folder, and the way to fill it. Nothing is written unless a file has to be downloaded.</summary>
/// <param name="Folder">The data folder.</param>
/// <param name="Report">Receives progress and warnings.</param>
internal sealed record DataStore(string Folder, Action<string> Report)
{
    /// <summary>
    /// Threads that want the same file wait for one download. Processes each download it, and each puts a whole, verified file in place.
    /// </summary>
    private static readonly ConcurrentDictionary<string, Lock> Locks = new();

    /// <summary>A base address with the layout of the data folder, used instead of the official servers.</summary>
    public string? Mirror { get; init; }

    public bool IsOffline { get; init; }

    public Downloader Downloader { get; init; } = Downloader.Shared;

    public static DataStore FromEnvironment(Action<string> report)
    {
        string local = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new(Path.GetFullPath(Variable("FECGKIT_DATA") ?? Path.Combine(local, "fecgkit")), report)
        {
            Mirror = Variable("FECGKIT_MIRROR"),
            IsOffline = Variable("FECGKIT_OFFLINE")?.ToUpperInvariant() is not (null or "0" or "FALSE" or "NO"),
        };

        static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <summary>Every damaged file, but only the first of the files that cannot be had.</summary>
    public static IEnumerable<FecgException> WorthTelling(IEnumerable<FecgException> errors) =>
        errors.DistinctBy(error => error is DataUnavailableException ? null : error);

    public string PathOf(CatalogDataset dataset, string file) => Path.GetFullPath(Path.Combine(Folder, dataset.Folder, file));

    /// <summary>Whether all of a record's files are there, sound or not.</summary>
    public bool Has(CatalogDataset dataset, CatalogRecord record) => record.Files.Keys.All(file => File.Exists(Find(dataset, file)));

    public Recording Load(CatalogDataset dataset, string name)
    {
        var record = dataset.Record(name);
        Fetch(dataset, record);
        string path = Find(dataset, record.Name + dataset.Signals);
        var recording = dataset.Values?.Read(path) ?? Recording.Load(path, new() { Thoracic = dataset.Thoracic });
        recording.Warnings.ToList().ForEach(warning => Report($"warning: {warning}"));
        return recording;
    }

    public AnnotatedRecording LoadAnnotated(CatalogDataset dataset, string name)
    {
        var annotated = Catalog.All.Where(other => other.FetalBeats is not null).Select(other => other.Name);
        Require.That(dataset.FetalBeats is not null, $"{dataset.Name} has no fetal reference beats. Use one of: {Labels.List(annotated)}.");
        var record = dataset.Record(name);
        var recording = Load(dataset, name);
        return new(recording, Beats.Load(PathOf(dataset, record.Name + dataset.FetalBeats), recording.RateHz), !record.Unreliable);
    }

    public List<string> Available(CatalogDataset dataset)
    {
        var failures = FetchAll(dataset);
        foreach (var error in WorthTelling(failures.Values).Where(error => !IsOffline || error is not DataUnavailableException))
        {
            Report($"warning: {error.Message}");
        }

        return [.. dataset.Records.Select(record => record.Name).Where(name => !failures.ContainsKey(name))];
    }

    /// <summary>Fetches each record that it can, and returns the errors of the others by name.</summary>
    public OrderedDictionary<string, FecgException> FetchAll(CatalogDataset dataset)
    {
        var failures = new OrderedDictionary<string, FecgException>();
        foreach (var record in dataset.Records)
        {
            try
            {
                Fetch(dataset, record);
            }
            catch (FecgException error) when (error is not DataSettingException)
            {
                failures[record.Name] = error;
            }
        }

        return failures;
    }

    /// <summary>The state of a file, and what is wrong with it if anything.</summary>
    public (DataState State, string Detail) Check(CatalogDataset dataset, CatalogRecord record, string file) =>
        Check(Find(dataset, file), dataset, record.Files[file]);

    private static (DataState State, string Detail) Check(string path, CatalogDataset dataset, string? sha256)
    {
        if (!File.Exists(path))
        {
            return (DataState.Missing, $"'{path}' is missing.");
        }

        try
        {
            if (dataset.Values?.Read(path) is { } copy)
            {
                return (copy.Warnings.Count > 0 ? DataState.Differs : DataState.Sound, string.Join(' ', copy.Warnings));
            }

            using var stream = InputFile.Guard(path, () => InputFile.OpenShared(path));
            return Convert.ToHexStringLower(SHA256.HashData(stream)) == sha256
                ? (DataState.Sound, "")
                : (DataState.Damaged, $"'{path}' does not match its SHA-256 checksum.");
        }
        catch (FecgException error)
        {
            return (DataState.Damaged, error.Message);
        }
    }

    /// <summary>DaISy is published as gzip, and may have been put in the folder just as it came.</summary>
    private string Find(CatalogDataset dataset, string file) =>
        PathOf(dataset, file) is var path && dataset.Values is not null && !File.Exists(path) && File.Exists(path + ".gz") ? path + ".gz" : path;

    private void Fetch(CatalogDataset dataset, CatalogRecord record)
    {
        foreach (var (file, sha256) in record.Files)
        {
            string path = PathOf(dataset, file), official = dataset.Url.Replace("{file}", file, StringComparison.Ordinal);
            lock (Locks.GetOrAdd(path, _ => new()))
            {
                var (state, detail) = Check(dataset, record, file);
                if (state < DataState.Missing)
                {
                    continue;
                }

                string? failure = IsOffline ? "FECGKIT_OFFLINE is set" : Download(Address(dataset, file, official), path, dataset, sha256);
                string cure = $"Download {official} by hand and put it in '{Path.GetDirectoryName(path)}'.";
                if (failure is not null)
                {
                    throw state == DataState.Missing
                        ? new DataUnavailableException($"{dataset.Name}: '{path}' is not at hand and could not be downloaded ({failure}). {cure}")
                        : new FecgException($"{dataset.Name}: {detail} It could not be downloaded again ({failure}). {cure}");
                }
            }
        }
    }

    private Uri Address(CatalogDataset dataset, string file, string official) =>
        Uri.TryCreate(Mirror is null ? official : $"{Mirror.TrimEnd('/')}/{dataset.Folder}/{file}", UriKind.Absolute, out var address)
            && address.Scheme is "http" or "https"
            ? address
            : throw new DataSettingException(
                $"FECGKIT_MIRROR is '{Mirror}'. Set it to an address that starts with http:// or https://; for a folder, set FECGKIT_DATA.");

    /// <summary>
    /// Downloads to a temporary file beside the target, which takes the target's name only once it is verified. Returns null, or why it failed.
    /// </summary>
    private string? Download(Uri address, string path, CatalogDataset dataset, string? sha256)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            // Before the download, so that a read-only folder costs no traffic.
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? Folder);
            File.WriteAllBytes(temporary, []);
            File.Delete(temporary);
            return Downloader.Fetch(address, Accept, Report);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, another process may have put the file in place and be reading it.
            return Check(path, dataset, sha256).State < DataState.Missing
                ? null
                : $"'{Folder}' cannot be written to; set FECGKIT_DATA to a folder that can";
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }

        string? Accept(byte[] bytes)
        {
            File.WriteAllBytes(temporary, bytes);
            if (Check(temporary, dataset, sha256).State == DataState.Damaged || (sha256 is null && !UnpackWhole(temporary, dataset)))
            {
                return TextEncoding.Decode(bytes[..Math.Min(bytes.Length, 512)]).TrimStart().StartsWith('<')
                    ? "the server sent a web page instead of the file"
                    : "what the server sent is damaged or is another file";
            }

            if (Check(path, dataset, sha256).State == DataState.Damaged)
            {
                File.Copy(path, path + ".damaged", overwrite: true);
                Report($"warning: '{path}' was damaged or edited. It is replaced, and kept as {Path.GetFileName(path)}.damaged.");
            }

            File.Move(temporary, path, overwrite: true);
            return null;
        }
    }

    /// <summary>Unpacks a downloaded DaISy copy in place. With no hash to go by, one that differs must at least end with a whole line.</summary>
    private static bool UnpackWhole(string path, CatalogDataset dataset)
    {
        var file = new InputFile(path);
        byte[] text = new byte[file.Length];
        using (var stream = file.Open())
        {
            stream.ReadExactly(text);
        }

        File.WriteAllBytes(path, text);
        return file.Warnings.Count == 0 && (text[^1] is (byte)'\n' or (byte)'\r' || Check(path, dataset, null).State == DataState.Sound);
    }

    /// <summary>A wrong setting, which stops a fetch of many records at the first.</summary>
    private sealed class DataSettingException(string message) : FecgException(message);
}
