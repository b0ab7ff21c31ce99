using System.Text;
using Preprocess.Cli;

HeapSetup.Apply();
using var interrupted = new CancellationTokenSource();

// The first Ctrl-C lets the solver store its best plan so far; a second ends the process.
Console.CancelKeyPress += (_, keyPress) =>
{
    keyPress.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
};
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected, interrupted.Token);
return CommandLine.Run(args, terminal);
