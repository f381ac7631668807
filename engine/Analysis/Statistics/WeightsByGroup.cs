using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <param name="Name">Null for the securities that have no value in the column.</param>
/// <param name="Benchmark">NaN when the benchmark's weights are not known.</param>
internal sealed record GroupWeight(string? Name, int Members, double Weight, double Benchmark);

/// <summary>An index's weights by sector, or the like, beside its benchmark's.</summary>
/// <param name="Groups">Heaviest first. Those that only the benchmark holds are among them.</param>
internal sealed record WeightsByGroup(string Column, IReadOnlyList<GroupWeight> Groups)
{
    private static readonly string[] Columns = ["sector", "industry", "icb", "country"];

    /// <summary>Null when no member has any of the columns.</summary>
    public static WeightsByGroup? Of(IReadOnlyList<WeightRow> members, IReadOnlyList<WeightRow>? benchmark, SecurityFacts facts)
    {
        if (Array.Find(Columns, name => members.Any(member => facts.Text(name, member.Security) is not null)) is not { } column)
        {
            return null;
        }

        var ours = members.ToLookup(member => facts.Text(column, member.Security), member => member.Weight);
        var theirs = (benchmark ?? []).ToLookup(member => facts.Text(column, member.Security), member => member.Weight);
        var groups = ours.Concat(theirs)
            .Select(group => group.Key)
            .Distinct()
            .Select(name => new GroupWeight(
                name,
                ours[name].Count(),
                ours[name].Sum(),
                benchmark is null ? double.NaN : theirs[name].Sum()
            ));
        return new(column, [.. groups.OrderByDescending(group => group.Weight).ThenByDescending(group => group.Benchmark)]);
    }
}
