using System.Buffers;

namespace FecgKit;

/// <summary>Borrowed room for intermediate samples. For a long signal, fresh memory costs more than the arithmetic done in it.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly List<double[]> _borrowed = [];

    /// <summary>Room that holds anything at first, and lasts until this object is disposed.</summary>
    public Span<double> Take(int length)
    {
        _borrowed.Add(ArrayPool<double>.Shared.Rent(length));
        return _borrowed[^1].AsSpan(0, length);
    }

    public void Dispose()
    {
        _borrowed.ForEach(array => ArrayPool<double>.Shared.Return(array));
        _borrowed.Clear();
    }
}
