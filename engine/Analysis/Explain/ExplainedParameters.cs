using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Explain;

/// <param name="Value">At the review, before any relaxation.</param>
/// <param name="ByDate">Such as "1%; 2% from 2026-07-01". Null when it has one value.</param>
internal sealed record ExplainedParameter(string Name, string Value, string? Means, string? ByDate);

/// <summary>The parameters that an explanation says more about: each that has dates, and each of its figures that has a meaning.</summary>
internal static class ExplainedParameters
{
    public static IndexExplanation AddTo(IndexExplanation index, TraceReader reader, DateOnly date)
    {
        var period = reader.EditionOn(index.Review?.Date ?? date);
        var figures = (index.Membership?.Rules ?? [])
            .SelectMany(rule => rule.Check.Workings.Figures)
            .Select(figure => figure.Name)
            .ToHashSet();
        return index with
        {
            Parameters = [.. In(period).Where(one => one.ByDate is not null || (one.Means is not null && figures.Contains(one.Name)))],
        };
    }

    public static IEnumerable<Block> Blocks(IReadOnlyList<ExplainedParameter> parameters) =>
        parameters.Count == 0
            ? []
            :
            [
                new PageSection(
                    "Parameters",
                    [
                        PageTable
                            .Of(parameters)
                            .Key("Parameter", one => one.Name)
                            .Column("Value", one => one.Value)
                            .Column("Meaning", one => one.Means)
                            .Column("By date", one => one.ByDate)
                            .Build(),
                    ]
                ),
            ];

    public static IEnumerable<JsonMap> Json(IReadOnlyList<ExplainedParameter> parameters) =>
        parameters.Select(one => new JsonMap
        {
            ["name"] = one.Name,
            ["value"] = one.Value,
            ["means"] = one.Means,
            ["by_date"] = one.ByDate,
        });

    private static IEnumerable<ExplainedParameter> In(EditionPlan period) =>
        period.Definition.Parameters.Select(one => new ExplainedParameter(
            one.Id,
            period.Parameters[one.Id],
            one.Value.Means?.Trim(),
            one.Value.Dated?.ValuesInWords
        ));
}
