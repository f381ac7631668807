using MethodologyEngine.Language.Checking;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Plans;

/// <summary>Splits each edition at the dates of its parameters. The calculation takes each period for an edition of its own.</summary>
internal static class Periods
{
    /// <param name="editions">Oldest first.</param>
    /// <param name="set">Overrides, which hold on every date.</param>
    public static IReadOnlyList<MethodologyDefinition> Of(
        IReadOnlyList<MethodologyDefinition> editions,
        IReadOnlyDictionary<string, string> set
    )
    {
        List<MethodologyDefinition> periods = [];
        for (var i = 0; i < editions.Count; i++)
        {
            var edition = editions[i];
            if (edition.Parameters.All(parameter => parameter.Value.From.Count == 0))
            {
                periods.Add(edition);
                continue;
            }

            // The oldest edition also applies before its own date.
            var start = (i == 0 ? null : edition.InForce) ?? DateOnly.MinValue;
            var end = editions.ElementAtOrDefault(i + 1)?.InForce ?? DateOnly.MaxValue;
            var dates = edition
                .Parameters.Where(parameter => !set.ContainsKey(parameter.Id))
                .SelectMany(parameter => ParameterDates.Of(parameter.Value))
                .Select(later => later.Date)
                .Where(date => date > start && date < end);
            periods.Add(On(edition, start, set));
            periods.AddRange(dates.Distinct().Order().Select(date => On(edition, date, set) with { InForce = date }));
        }

        return periods;
    }

    private static MethodologyDefinition On(MethodologyDefinition edition, DateOnly date, IReadOnlyDictionary<string, string> set) =>
        edition with
        {
            Parameters =
            [
                .. edition.Parameters.Select(parameter =>
                    parameter with
                    {
                        Value = set.ContainsKey(parameter.Id) ? parameter.Value with { From = [] } : On(parameter.Value, date),
                    }
                ),
            ],
        };

    private static ParameterDefinition On(ParameterDefinition parameter, DateOnly date)
    {
        if (parameter.From.Count == 0)
        {
            return parameter;
        }

        var undated = parameter with { From = [], Dated = parameter };
        return ParameterDates.Of(parameter).LastOrDefault(later => later.Date <= date) is { } current
            ? undated with
            {
                Value = current.Value,
                Replaces = parameter.Value,
            }
            : undated;
    }
}
