using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FecgKit;

/// <summary>Argument checks whose messages give the allowed range and the value received.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new FecgException(Invariant(message));
        }
    }

    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new FecgException(Invariant($"{name} must be a number above 0, but is {value}."));
        }
    }

    public static void AtLeast(double value, double min, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value >= min && double.IsFinite(value)))
        {
            throw new FecgException(Invariant($"{name} must be at least {min}, but is {value}."));
        }
    }

    public static void InRange(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value >= min && value <= max))
        {
            throw new FecgException(Invariant($"{name} must be from {min:G6} to {max:G6}, but is {value}."));
        }
    }
}
