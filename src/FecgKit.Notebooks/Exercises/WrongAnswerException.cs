namespace FecgKit.Notebooks;

/// <summary>Ends a check at the first input that goes wrong.</summary>
internal sealed class WrongAnswerException(string message, string hint) : Exception(message)
{
    public string Hint => hint;
}
