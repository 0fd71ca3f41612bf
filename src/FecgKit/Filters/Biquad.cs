namespace FecgKit;

/// <summary>A second-order section: y(n) = b₀x(n) + b₁x(n−1) + b₂x(n−2) − a₁y(n−1) − a₂y(n−2).</summary>
/// <param name="B0">The weight of the present input.</param>
/// <param name="B1">The weight of the input one sample ago.</param>
/// <param name="B2">The weight of the input two samples ago.</param>
/// <param name="A1">The feedback from one sample ago, which is subtracted.</param>
/// <param name="A2">The feedback from two samples ago, which is subtracted.</param>
public readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>Whether both poles lie inside the unit circle.</summary>
    public bool IsStable => Math.Abs(A2) < 1 && Math.Abs(A1) < 1 + A2;

    /// <summary>The distance of the outer pole from the origin. The nearer to 1, the longer the section rings.</summary>
    public double PoleRadius => A1 * A1 < 4 * A2 ? Math.Sqrt(A2) : (Math.Abs(A1) + Math.Sqrt((A1 * A1) - (4 * A2))) / 2;
}
