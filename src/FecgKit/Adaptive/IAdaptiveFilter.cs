namespace FecgKit;

/// <summary>
/// A filter that learns, sample by sample, to predict a primary input d(n) from one or more references.
/// Implement these three members, even in a notebook cell, and <c>filter.Cancel(primary, references)</c> runs it.
/// </summary>
public interface IAdaptiveFilter
{
    /// <summary>The name in results and charts.</summary>
    string Name => GetType().Name;

    /// <summary>The present impulse responses: every tap of the first reference from lag 0 on, then those of the next.</summary>
    IReadOnlyList<double> Weights { get; }

    /// <summary>Forgets all that was learned, and prepares for this many references.</summary>
    void Reset(int referenceCount);

    /// <summary>Takes the newest sample of each input, estimates d(n) with the weights so far, and then adapts them.</summary>
    /// <returns>The estimate y(n) made before adapting. The canceller's output is e(n) = d(n) − y(n).</returns>
    double Step(double primary, params double[] references);
}
