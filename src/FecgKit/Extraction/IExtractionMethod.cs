namespace FecgKit;

/// <summary>A whole method, from raw leads to fetal beats. Implement it, even in a cell, to join the sweeps and the leaderboard.</summary>
public interface IExtractionMethod
{
    /// <summary>A short name in lower case, as given to <c>--method</c>.</summary>
    string Name { get; }

    /// <summary>One sentence on how it works.</summary>
    string Description => "";

    /// <summary>Finds the fetal beats. May be called from several threads at once.</summary>
    ExtractionResult Extract(Recording recording);
}
