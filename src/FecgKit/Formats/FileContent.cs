namespace FecgKit;

/// <summary>One signal as a file holds it, at its own rate. The name is empty where the file gives none.</summary>
internal sealed record Channel(string Name, string Unit, double RateHz, double[] Samples);

/// <summary>What a reader found, before the leads get their roles and a common rate.</summary>
internal sealed record FileContent(IReadOnlyList<Channel> Channels, bool IsSimulated = false)
{
    /// <summary>The note that marks a written file of simulated data.</summary>
    public const string SimulatedNote = "Simulated by FecgKit: not a recording of a person";

    public static bool SaysSimulated(string note) => note.Contains("Simulated by FecgKit", StringComparison.Ordinal);
}
