namespace FecgKit.TestSupport;

/// <summary>A folder that goes away with the test. Its name has a space and an accent, as users' folders do.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("fecg tést ").FullName;

    /// <summary>The full path of something inside the folder.</summary>
    public string this[string relativePath] => System.IO.Path.Combine(Path, relativePath);

    /// <summary>Writes a text file inside the folder and returns its path.</summary>
    public string Write(string relativePath, string text)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[relativePath])!);
        File.WriteAllText(this[relativePath], text);
        return this[relativePath];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
