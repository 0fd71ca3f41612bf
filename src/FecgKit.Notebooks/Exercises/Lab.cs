namespace FecgKit.Notebooks;

/// <summary>What the labs have in common. Their checks are in <see cref="Lab1"/> to <see cref="Lab8"/>.</summary>
public static class Lab
{
    /// <summary>Shows what the code returns, or a note if it needs an exercise that is not yet done. So an unfinished lab still runs to its end.</summary>
    public static object WhenDone(Func<object> show)
    {
        try
        {
            return show();
        }
        catch (Exception error) when (IsUnfinished(error))
        {
            return new Waiting();
        }
    }

    /// <summary>Runs a check on several seeded inputs, up to the first that goes wrong, and reports the result to the host.</summary>
    internal static CheckResult Check(string exercise, Action<Trial> check, int trials = 6)
    {
        var result = Judge(exercise, check, trials);
        NotebookHost.Current.Record(CheckResult.RecordKind, result.ToJson());
        return result;
    }

    internal static bool IsUnfinished(Exception? error) => error is not null && (error is NotImplementedException || IsUnfinished(error.InnerException));

    private static CheckResult Judge(string exercise, Action<Trial> check, int trials)
    {
        try
        {
            for (int index = 0; index < trials; index++)
            {
                check(new Trial(index));
            }

            return new(exercise, CheckStatus.Passed, Invariant($"Right on all {trials} inputs."));
        }
        catch (WrongAnswerException wrong)
        {
            return new(exercise, CheckStatus.Failed, wrong.Message, wrong.Hint);
        }
        catch (Exception error) when (IsUnfinished(error))
        {
            return new(exercise, CheckStatus.NotYetDone,
                "Write your code, then run its cell and this one. If it calls an earlier exercise, run the cells between too.");
        }
    }

    private sealed class Waiting : IHtmlView
    {
        public string ToHtml() =>
            Html.Note("This cell uses an exercise that is not yet done. When the checks above have passed, run every cell from that exercise down to this one again.");
    }
}
