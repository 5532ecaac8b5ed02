using System.Runtime.InteropServices;
using Spectre.Console;

namespace Slbpc.Cli.Output;

/// <summary>Work that shows a progress bar on a terminal, and that Ctrl-C asks to stop. A second Ctrl-C ends the process.</summary>
internal static class LongTask
{
    /// <param name="terminal">Where the bar goes.</param>
    /// <param name="label">Shown beside the bar.</param>
    /// <param name="work">Gets something to tell each further share that it has done.</param>
    public static T Run<T>(Terminal terminal, string label, Func<Action<double>, CancellationToken, T> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        if (!terminal.ShowsProgress)
        {
            return work(_ => { }, stop.Token);
        }

        return Terminal.MakeScreen(terminal.Error, interactive: true).Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(progress => work(progress.AddTask(Markup.Escape(label), maxValue: 1).Increment, stop.Token));
    }
}
