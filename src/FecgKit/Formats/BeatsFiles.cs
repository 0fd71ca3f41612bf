namespace FecgKit;

public sealed partial class Beats
{
    /// <summary>Reads the beats of a WFDB annotation file, an EDF+ file or a text list. Annotations that are not beats are left out.</summary>
    /// <param name="path">The file.</param>
    /// <param name="rateHz">
    /// The rate that sample numbers count in; by default that of the record beside the file. A file that gives times, or its own time resolution, keeps its times.
    /// </param>
    public static Beats Load(string path, double? rateHz = null) => InputFile.Guard(path, () =>
    {
        var file = new InputFile(path);
        return AnnotationFile.ReadBeats(file, rateHz);
    });
}
