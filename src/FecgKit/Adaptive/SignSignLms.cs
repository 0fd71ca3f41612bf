namespace FecgKit;

/// <summary>Sign-sign LMS (Lucky 1966): w ← w + μ·sgn(e)·sgn(x). Every weight moves by μ, so the update needs no multiplier.</summary>
/// <param name="taps">The filter length for each reference.</param>
/// <param name="stepSize">μ.</param>
public sealed class SignSignLms(int taps, double stepSize) : GradientFilter("Sign-sign LMS", taps, stepSize)
{
    private protected override void Update(ReadOnlySpan<double> x, double error)
    {
        double step = StepSize * error.CompareTo(0);
        for (int i = 0; i < x.Length; i++)
        {
            W[i] += step * Math.Sign(x[i]);
        }
    }

    private protected override double Operations(double n, double p) => n;
}
