using System.Numerics.Tensors;

namespace FecgKit;

/// <summary>The nonlinearities of independent component analysis. Each replaces a block of y by g(y), and returns Σ g′(y).</summary>
internal static class Nonlinearities
{
    /// <summary>g = tanh y, g′ = 1 − g².</summary>
    public static double Tanh(Span<double> y)
    {
        TensorPrimitives.Clamp(y, -20, 20, y);
        TensorPrimitives.Tanh(y, y);
        return y.Length - Kernels.Energy(y);
    }

    /// <summary>g = y·exp(−y²/2), g′ = (1 − y²)·exp(−y²/2).</summary>
    public static double Gauss(Span<double> y)
    {
        Span<double> bell = stackalloc double[y.Length];
        TensorPrimitives.Multiply(y, y, bell);
        Kernels.Scale(bell, -0.5);
        TensorPrimitives.Exp(bell, bell);
        double sum = TensorPrimitives.Sum(bell);
        TensorPrimitives.Multiply(bell, y, bell);
        sum -= Kernels.Dot(bell, y);
        bell.CopyTo(y);
        return sum;
    }

    /// <summary>g = y³, g′ = 3y².</summary>
    public static double Cube(Span<double> y)
    {
        Span<double> squares = stackalloc double[y.Length];
        TensorPrimitives.Multiply(y, y, squares);
        TensorPrimitives.Multiply(y, squares, y);
        return 3 * TensorPrimitives.Sum(squares);
    }
}
