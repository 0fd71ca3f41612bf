using System.Text.RegularExpressions;

namespace FecgKit.Cli;

/// <summary>The assemblies that a notebook loads. <c>setup.csx</c> is the one list of them.</summary>
internal static partial class LibraryFiles
{
    public const string SetupName = "setup.csx", FolderName = ".fecgkit";

    public static string SetupScript => File.ReadAllText(Path.Combine(BundledNotebooks.Folder, SetupName));

    public static IEnumerable<string> Names => Reference().Matches(SetupScript).Select(match => match.Groups[1].Value);

    /// <summary>Our own kernel has the library already, wherever the notebook lies. The line stays, so that line numbers hold.</summary>
    public static string WithoutSetup(string source) => SetupLine().Replace(source, "");

    /// <summary>Copies the library to where the workspace's <c>setup.csx</c> looks for it.</summary>
    public static void CopyTo(string workspace)
    {
        var documented = Names.Select(name => Path.ChangeExtension(name, ".xml")).Where(name => File.Exists(Path.Combine(AppContext.BaseDirectory, name)));
        foreach (string name in Names.Concat(documented))
        {
            byte[] bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, name));
            string target = Path.Combine(workspace, FolderName, name);

            // A running kernel may hold the file open, so an equal one is left alone.
            if (!File.Exists(target) || !bytes.AsSpan().SequenceEqual(File.ReadAllBytes(target)))
            {
                AtomicFile.Write(target, stream => stream.Write(bytes));
            }
        }
    }

    [GeneratedRegex("""^#r "\.fecgkit/([^"]+)""", RegexOptions.Multiline)]
    private static partial Regex Reference();

    [GeneratedRegex("""^[ \t]*#load[ \t]+"([^"\n]*[/\\])?setup\.csx"[^\n]*""", RegexOptions.Multiline)]
    private static partial Regex SetupLine();
}
