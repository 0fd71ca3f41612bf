using System.Collections;

namespace FecgKit;

/// <summary>One canceller's result for each lead of a recording.</summary>
public sealed class MultichannelCancellationResult : IReadOnlyList<CancellationResult>
{
    private readonly CancellationResult[] _leads;

    internal MultichannelCancellationResult(Recording primaries, CancellationResult[] leads)
    {
        _leads = leads;
        Output = primaries.WithLeads(leads.Select(lead => lead.Output));
        Estimate = primaries.WithLeads(leads.Select(lead => lead.Estimate));
    }

    /// <summary>What is left of each lead.</summary>
    public Recording Output { get; }

    /// <summary>The interference estimated in each lead.</summary>
    public Recording Estimate { get; }

    /// <summary>The number of leads.</summary>
    public int Count => _leads.Length;

    /// <summary>The result for the lead at a zero-based index.</summary>
    public CancellationResult this[int index] => For(Output[index]);

    /// <summary>The result for the lead with this name.</summary>
    public CancellationResult this[string name] => For(Output[name]);

    /// <summary>Adds a stage in cascade on every lead.</summary>
    public MultichannelCancellationResult Then(IAdaptiveFilter filter) =>
        new(Output, Threads.Map(Count, (long)Count * Output.SampleCount, i => _leads[i].Then(filter)));

    /// <inheritdoc/>
    public IEnumerator<CancellationResult> GetEnumerator() => ((IEnumerable<CancellationResult>)_leads).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', _leads.AsEnumerable());

    private CancellationResult For(Signal output) => _leads.First(lead => lead.Output == output);
}
