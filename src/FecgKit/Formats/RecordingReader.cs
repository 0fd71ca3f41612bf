namespace FecgKit;

/// <summary>Recognises a file's format from its content, and hands it to that format's reader.</summary>
internal static class RecordingReader
{
    public static Recording Read(string path, LoadOptions options)
    {
        var file = new InputFile(!File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : path);
        var content = EdfHeader.Recognizes(file.Head) ? EdfReader.Read(file) : WfdbReader.Read(WfdbHeader.Read(Path.ChangeExtension(file.Path, ".hea")), file, options);
        return RecordingBuilder.Build(content, options, file, Path.GetFileNameWithoutExtension(file.Name));
    }
}
