using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>Says which days an index's figures cover.</summary>
internal static class PeriodWording
{
    private const int MostEmptyPeriods = 3;

    /// <summary>For the top of its factsheet.</summary>
    public static string Full(IndexPerformance index, bool isForClient)
    {
        List<string> sentences =
        [
            $"{(index.IsSeries ? "Levels" : "Price return")} in {index.Price.Currency}, {Of(new(index.From, index.To))}.",
            Start(index),
        ];
        var was = isForClient ? "It was called" : "The files have it as";
        sentences.AddRange(index.Ids.SkipLast(1).Select(name => $"{was} {name.Summary.Id} until {Shown.Date(name.To)}."));
        if (index.EmptyPeriods.Count > 0)
        {
            sentences.Add($"It has no members, and its level stands still, {EmptyPeriods(index)}.");
        }

        if (index.IsSeries && index.Price.Exact[^1] == 0)
        {
            sentences.Add("Its level reached zero, which ended it.");
        }
        else if (index.To < index.RunDays.To)
        {
            sentences.Add($"Its levels end before the run, which goes on to {Shown.Date(index.Run.To)}.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>For its row of the overview. Null when it has every day of the run, under one id.</summary>
    public static string? Brief(IndexPerformance index)
    {
        List<string> notes = index.SpansRun ? [] : [Of(new(index.From, index.To))];
        notes.AddRange(index.Ids.SkipLast(1).Select(name => $"{name.Summary.Id} until {Shown.Date(name.To)}"));
        if (index.EmptyPeriods.Count > 0)
        {
            notes.Add($"empty {EmptyPeriods(index)}");
        }

        return notes.Count == 0 ? null : string.Join("; ", notes);
    }

    /// <summary>For a figure of the factsheet. Null when it covers the index's own days.</summary>
    public static string? UnlessOwn(DateRange period, IndexPerformance index) =>
        period.From == index.From && period.To == index.To ? null : Of(period);

    private static string Of(DateRange period) => $"{Shown.Date(period.From)} to {Shown.Date(period.To)}";

    private static string EmptyPeriods(IndexPerformance index) =>
        index.EmptyPeriods.Count > MostEmptyPeriods
            ? $"in {Shown.Count(index.EmptyPeriods.Count, "period")}"
            : string.Join(
                " and ",
                index.EmptyPeriods.Select(empty => empty.From == empty.To ? $"on {Shown.Date(empty.From)}" : $"from {Of(empty)}")
            );

    private static string Start(IndexPerformance index) =>
        index.Price.Start switch
        {
            SeriesStart.Published => "It starts from the published level.",
            SeriesStart.BaseDate => "It has its base value on its base date.",
            SeriesStart.Continued => "It carries on a series of the edition before.",
            SeriesStart.OtherIndex => "It starts from the level of another index.",
            _ when !index.IsSeries && index.From > index.RunDays.From => "Rebased to its base value at the close before its first day.",
            _ => $"Rebased to {Shown.Number(index.Price.Exact[0], index.Price.Places)} on its first day.",
        };
}
