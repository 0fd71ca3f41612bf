namespace FecgKit.Notebooks;

/// <summary>One pair of axes in a stack or a grid, with its curves. A signal converts to a panel of its own.</summary>
public sealed class Panel
{
    /// <summary>A panel whose label stands beside it in a stack and above it in a grid.</summary>
    public Panel(string label, params IEnumerable<Curve> curves) => (Label, Curves) = (label, [.. curves]);

    internal string Label { get; }

    internal IReadOnlyList<Curve> Curves { get; }

    /// <summary>The unit that all of its signals share, or empty.</summary>
    internal string Unit => Curves.Select(curve => curve.Unit).Where(unit => unit != "").Distinct().ToList() is [var unit] ? unit : "";

    /// <summary>A panel with this signal alone.</summary>
    public static implicit operator Panel(Signal signal) => new(signal.Name, signal);

    /// <summary>A panel with this curve alone.</summary>
    public static implicit operator Panel(Curve curve) => new(curve.Name, curve);
}
