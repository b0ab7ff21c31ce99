using Preprocess.Cli;

using var interrupted = new CancellationTokenSource();

// The first Ctrl-C lets the solver store its best plan so far; a second ends the process.
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
};
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupted.Token));
