using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>What may not go into a record.</summary>
internal static class Refusals
{
    /// <summary>The text without the space around it, if any is left.</summary>
    public static string Reason(string text, string option) =>
        text.Trim() is { Length: > 0 } reason
            ? reason
            : throw new ProblemException(null, $"{option} is empty", "say why, in words that stay in the record");

    /// <param name="first">The first day that is to be published. Null when --to cannot help.</param>
    public static void OfThinDays(IReadOnlyList<ThinDay> days, DateOnly? first)
    {
        if (days.Count == 0)
        {
            return;
        }

        var worst = days.Where(day => day.Date == days[0].Date).MaxBy(day => day.Share)!;
        var later = days.Select(day => day.Date).Distinct().Count() - 1;
        var others = later > 0 ? $"; {Shown.Count(later, "later day is", "later days are")} like this" : "";
        throw new ProblemException([
            Problem.Error(null, worst.Description + others, worst.Hint),
            Problem.Error(null, "nothing was published", $"--indicative publishes such a day as indicative{UpTo(worst.Date, first)}"),
        ]);
    }

    /// <summary>An index that has been published may not lose its level. One that never had any, or stopped long ago, only warns.</summary>
    /// <param name="after">The last day that stays as it was published.</param>
    public static void OfLostIndices(RunResult result, IReadOnlyList<KeptSeries> published, DateOnly after)
    {
        var lastDays = published
            .GroupBy(series => IndexId.Parse(series.Key.Index).Declaration, series => series.Levels[^1].Date)
            .ToDictionary(dates => dates.Key, dates => dates.Max());
        var skipped = result.Skipped.Where(skip => lastDays.ContainsKey(skip.Index));
        var stopped = result.Stopped.Where(stop =>
            lastDays.TryGetValue(stop.Index, out var last) && (stop.Date > after || stop.Date <= last)
        );
        List<Problem> errors =
        [
            .. skipped.Select(skip => Problem.Error(null, $"{skip.Index} has been published, and now cannot be calculated: {skip.Reason}")),
            .. stopped.Select(stop => Problem.Error(null, $"{stop.Index} would stop on {stop.Date.Iso()}: {stop.Reason}")),
        ];
        if (errors.Count > 0)
        {
            throw new ProblemException([
                .. errors,
                Problem.Error(null, "nothing was published", "add what the data lacks, or give the field a `default`"),
            ]);
        }
    }

    private static string UpTo(DateOnly refused, DateOnly? first) =>
        first < refused ? $", and --to {refused.AddDays(-1).Iso()} publishes only the days before it" : "";
}
