namespace FecgKit.TestSupport;

internal static class Near
{
    /// <summary>Asserts equal lengths and values within an absolute tolerance. NaN equals only NaN.</summary>
    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] want = [.. expected], got = [.. actual];
        Assert.Equal(want.Length, got.Length);
        for (int i = 0; i < want.Length; i++)
        {
            if (!want[i].Equals(got[i]) && !(Math.Abs(want[i] - got[i]) <= tolerance))
            {
                Assert.Fail(Invariant($"At index {i}: expected {want[i]} ± {tolerance}, got {got[i]}."));
            }
        }
    }
}
