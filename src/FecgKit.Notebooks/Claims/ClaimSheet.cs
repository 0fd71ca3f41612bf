using System.Collections;

namespace FecgKit.Notebooks;

/// <summary>The claims of one paper, in the order they were first made. Making a claim again replaces it, so a cell can run twice.</summary>
public sealed class ClaimSheet : IEnumerable<Claim>
{
    private readonly OrderedDictionary<string, Claim> _claims;
    private readonly bool _onStandIn;
    private readonly string[] _dataWarnings;

    /// <summary>Starts a sheet under the paper's short name.</summary>
    public ClaimSheet(string paper)
        : this(paper, [], onStandIn: false, [])
    {
    }

    private ClaimSheet(string paper, OrderedDictionary<string, Claim> claims, bool onStandIn, string[] dataWarnings) =>
        (Paper, _claims, _onStandIn, _dataWarnings) = (paper, claims, onStandIn, dataWarnings);

    /// <summary>The paper's short name.</summary>
    public string Paper { get; }

    /// <summary>The claim with this id.</summary>
    public Claim this[string id] =>
        _claims.GetValueOrDefault(id) ?? throw new FecgException($"There is no claim '{id}' yet. Run the cell that makes it first.");

    /// <summary>
    /// The same sheet, for claims that need this real recording. If it is simulated, they are not assessed. Its warnings, such as that
    /// the copy is not the original, join the note of each claim that differs.
    /// </summary>
    public ClaimSheet Needing(Recording recording) => new(Paper, _claims, _onStandIn || recording.IsSimulated, [.. _dataWarnings.Union(recording.Warnings)]);

    /// <summary>A printed number, computed again from the same data: reproduced within the tolerance, or else it differs.</summary>
    public Claim Number(string id, string statement, double published, double measured, double tolerance, string note = "") =>
        Compare(id, statement, published, measured, tolerance, Verdict.Reproduced, note);

    /// <summary>A printed number whose data or settings are left open: consistent within ± the band, or else it differs.</summary>
    public Claim Band(string id, string statement, double published, double measured, double band, string reason, string note = "")
    {
        Require.That(!string.IsNullOrWhiteSpace(reason), $"The band of claim '{id}' has no reason. Say why it is this wide.");
        return Compare(id, statement, published, measured, band, Verdict.Consistent, $"{reason} {note}".Trim());
    }

    /// <summary>A conclusion in words, judged by a stated measure. If it holds it is reproduced, or consistent where the data is not the paper's.</summary>
    public Claim Conclusion(string id, string statement, bool holds, FormattableString evidence, string note = "", bool sameData = true) =>
        Judge(new(Paper, id, statement) { Evidence = Invariant(evidence), Note = note }, holds, sameData ? Verdict.Reproduced : Verdict.Consistent);

    /// <summary>A statement that needs data which is not public.</summary>
    public Claim NotAssessed(string id, string statement, string reason) => Keep(new(Paper, id, statement) { Verdict = Verdict.NotAssessed, Note = reason });

    /// <summary>The claims whose id starts with a prefix.</summary>
    public IReadOnlyList<Claim> StartingWith(string prefix)
    {
        Claim[] found = [.. this.Where(claim => claim.Id.StartsWith(prefix, StringComparison.Ordinal))];
        Require.That(found.Length > 0, $"No claim starts with '{prefix}' yet. Run the cell that makes them first.");
        return found;
    }

    /// <summary>The claims named <c>prefix/row/column</c>, laid out like the paper's table with published and measured together.</summary>
    public ClaimGrid Grid(string prefix, string caption) => new(caption, prefix, StartingWith(prefix + "/"));

    /// <inheritdoc/>
    public IEnumerator<Claim> GetEnumerator()
    {
        lock (_claims)
        {
            return _claims.Values.ToList().GetEnumerator();
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Claim Compare(string id, string statement, double published, double measured, double tolerance, Verdict agreed, string note)
    {
        Require.AtLeast(tolerance, 0);
        Require.That(double.IsFinite(published), $"The published value of claim '{id}' is {published}. Give the number that the paper prints.");
        var claim = new Claim(Paper, id, statement) { Published = published, Measured = measured, Tolerance = tolerance, Note = note };

        // The slack keeps a difference of exactly the tolerance from failing by a rounding error.
        return Judge(claim, Math.Abs(measured - published) <= tolerance * (1 + 1e-9), agreed);
    }

    private Claim Judge(Claim claim, bool holds, Verdict agreed) => Keep(_onStandIn
        ? claim with { Verdict = Verdict.NotAssessed, Measured = null, Evidence = "", Note = "It needs the real recording, and this run used a simulated stand-in." }
        : claim with { Verdict = holds ? agreed : Verdict.Differs });

    private Claim Keep(Claim claim)
    {
        claim = claim.Verdict == Verdict.Differs ? claim with { Note = string.Join(' ', _dataWarnings.Append(claim.Note)).Trim() } : claim;
        lock (_claims)
        {
            _claims[claim.Id] = claim;
        }

        NotebookHost.Current.Record(NotebookHost.ClaimRecord, claim.ToJson());
        return claim;
    }
}
