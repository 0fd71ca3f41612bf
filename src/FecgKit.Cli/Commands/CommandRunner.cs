using System.CommandLine;
using System.CommandLine.Parsing;

namespace FecgKit.Cli;

/// <summary>Parses and runs a command, and turns errors into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(Command root, string[] args)
    {
        // Without response files, a file name may start with @.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new UsageException(string.Join(" ", parsed.Errors.Select(error => error.Message)));
            }

            RefuseUnknownOptions(parsed);
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false });
        }
        catch (UsageException error)
        {
            var names = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value + " ");
            Console.Error.WriteLine($"error: {error.Message}");
            Console.Error.WriteLine($"See 'fecg {string.Concat(names)}--help'.");
            return ExitCode.WrongUsage;
        }
        catch (Exception error) when (error is FecgException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            Console.Error.WriteLine(error is OperationCanceledException ? "Cancelled." : $"error: {error.Message}");
            return ExitCode.Failed;
        }
    }

    /// <summary>The parser would take a mistyped option as one more file or name.</summary>
    private static void RefuseUnknownOptions(ParseResult parsed)
    {
        var unknown = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal));
        if (unknown is not null)
        {
            throw new UsageException($"There is no option '{unknown.Value}'.");
        }
    }
}
