namespace FecgKit;

public sealed partial class Recording
{
    /// <summary>
    /// Reads a WFDB, EDF, EDF+, BDF, text, MATLAB or Excel file, recognised by its content. What had to be assumed is in <see cref="Warnings"/>.
    /// </summary>
    /// <param name="path">The file. A WFDB record opens by its name, its header or its signal file.</param>
    /// <param name="options">What the file leaves open, such as the rate of a table with no time column.</param>
    public static Recording Load(string path, LoadOptions? options = null) => InputFile.Guard(path, () => RecordingReader.Read(path, options ?? new()));
}
