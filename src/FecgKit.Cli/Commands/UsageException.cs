namespace FecgKit.Cli;

/// <summary>The command line itself is wrong, which gives exit code 2.</summary>
internal sealed class UsageException(string message) : FecgException(message);
