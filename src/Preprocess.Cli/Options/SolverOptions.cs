using System.CommandLine;
using System.Globalization;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Options;

/// <summary>The options that solve and run share.</summary>
internal sealed class SolverOptions
{
    private const double MaxTimeLimitS = 7 * 24 * 3600;
    private const int MaxThreads = 256;

    private static readonly string AlgorithmNames = string.Join(", ", SearchSettings.Algorithms);

    private readonly Option<string> depot = NewOption.Optional<string>(
        "--depot",
        "STOP",
        "The depot to use instead of the one in the pipeline file."
    );
    private readonly Option<string> encoding = NewOption.Optional<string>(
        "--encoding",
        "NAME",
        "The encoding of an order or events file that is not Unicode, such as windows-1251."
    );
    private readonly Option<string> date = NewOption.Optional<string>(
        "--date",
        "YYYY-MM-DD",
        "The day to plan, if the order file has several."
    );

    private readonly Option<bool> skipBadRows = NewOption.Flag(
        "--skip-bad-rows",
        "List the rows that have errors as unserved and plan the rest, instead of refusing the order file."
    );

    private readonly Option<int?> from = NewOption.Optional<int?>(
        "--from",
        "PLAN",
        "Replan, starting from the stored route plan with this id, and report what changes."
    );
    private readonly Option<string> now = NewOption.Optional<string>(
        "--now",
        "TIME",
        "With --from, the time up to which that plan has been carried out, such as 13:20."
    );
    private readonly Option<string> events = NewOption.Optional<string>(
        "--events",
        "FILE",
        "With --from and --now, a CSV or xlsx file of what has happened: breakdowns, delays, places and visits."
    );

    private readonly Option<string> algorithm = NewOption.Optional<string>(
        "--algorithm",
        "NAME",
        $"One of {AlgorithmNames}. The first is the default."
    );
    private readonly Option<double?> timeLimit = NewOption.Optional<double?>(
        "--time-limit",
        "S",
        "How many seconds to search. Without this or --iterations, it depends on the size of the problem."
    );
    private readonly Option<long?> iterations = NewOption.Optional<long?>(
        "--iterations",
        "N",
        "The number of iterations for each thread. The same seed, iterations and threads give the same plan."
    );
    private readonly Option<int?> seed = NewOption.Optional<int?>(
        "--seed",
        "N",
        "The random seed of the search. The default is 1."
    );
    private readonly Option<int?> threads = NewOption.Optional<int?>(
        "--threads",
        "N",
        "The number of threads to search with. The default is one for each core."
    );

    public void AddTo(Command command)
    {
        Option[] options =
        [
            depot,
            encoding,
            date,
            skipBadRows,
            from,
            now,
            events,
            algorithm,
            timeLimit,
            iterations,
            seed,
            threads,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    public SolveRequest Read(CommandContext context)
    {
        var search = new SearchSettings
        {
            Algorithm = context.Get(algorithm),
            TimeLimit = ReadTimeLimit(context),
            Iterations = context.Get(iterations),
            Seed = context.Get(seed),
            Threads = ReadThreads(context),
        };
        return new SolveRequest(search)
        {
            Depot = context.Get(depot),
            Encoding = context.Get(encoding),
            Date = ReadDate(context),
            SkipsBadRows = context.Get(skipBadRows),
            Replan = ReplanRequest.Parse(context.Get(from), context.Get(now), context.Get(events)),
        };
    }

    private DateOnly? ReadDate(CommandContext context)
    {
        if (context.Get(date) is not { } text)
            return null;

        if (DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            return day;

        throw new InputException($"--date takes a date such as 2026-03-21, and not \"{text}\".");
    }

    private TimeSpan? ReadTimeLimit(CommandContext context) =>
        context.Get(timeLimit) switch
        {
            null => null,
            >= 0 and <= MaxTimeLimitS and double seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new InputException($"--time-limit takes seconds from 0 to {MaxTimeLimitS}."),
        };

    private int? ReadThreads(CommandContext context)
    {
        int? count = context.Get(threads);
        if (count is < 1 or > MaxThreads)
            throw new InputException($"--threads takes a number from 1 to {MaxThreads}.");
        return count;
    }
}
