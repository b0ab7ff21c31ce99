using System.Runtime.ExceptionServices;

namespace Preprocess.Common;

internal static class InParallel
{
    /// <summary>
    /// Maps the items on all cores and returns the results in the items' order. If several items fail, the exception
    /// of the first is thrown unwrapped, so that the user sees the same error on every run.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancel)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        int lastTaken = -1;

        void RunWorker()
        {
            while (!cancel.IsCancellationRequested)
            {
                int index = Interlocked.Increment(ref lastTaken);
                if (index >= items.Count)
                    return;
                try
                {
                    results[index] = work(items[index]);
                }
                catch (Exception error)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(error);
                    // Later items cannot change which error is thrown, so no worker takes another.
                    Interlocked.Exchange(ref lastTaken, items.Count);
                }
            }
        }

        Parallel.For(0, Math.Min(items.Count, Environment.ProcessorCount), _ => RunWorker());
        cancel.ThrowIfCancellationRequested();
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }

    /// <summary>
    /// Like <see cref="Map"/>, for many items that each take too little time to be handed out singly.
    /// </summary>
    public static TResult[] MapQuick<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        const int BatchSize = 512;
        var results = new TResult[items.Count];
        void RunBatch(int batch)
        {
            int end = Math.Min(results.Length, (batch + 1) * BatchSize);
            for (int i = batch * BatchSize; i < end; i++)
                results[i] = work(items[i]);
        }

        Each([.. Enumerable.Range(0, (results.Length + BatchSize - 1) / BatchSize)], RunBatch, CancellationToken.None);
        return results;
    }

    /// <summary>Like <see cref="Map"/>, for work that has no result.</summary>
    public static void Each<T>(IReadOnlyList<T> items, Action<T> work, CancellationToken cancel)
    {
        bool Run(T item)
        {
            work(item);
            return true;
        }

        Map(items, Run, cancel);
    }

    /// <summary>Starts work on a thread of its own, so that it holds up no worker of <see cref="Map"/>.</summary>
    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Waits for the result. An exception is thrown unwrapped.</summary>
    public static T Join<T>(this Task<T> started) => started.GetAwaiter().GetResult();
}
