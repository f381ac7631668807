using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>What an index holds at its last close: members, sectors, who contributed, and how large a fund it can carry.</summary>
internal sealed class HoldingsBlocks(IndexFigures figures)
{
    private const int Largest = 10,
        MostMembers = 1000,
        MostGroups = 12,
        Contributors = 5;

    private readonly IndexPerformance index = figures.Index;
    private readonly SecurityFacts facts = figures.Facts;

    private double FundSize => figures.FundSize;

    private string? Grouping => figures.Groups?.Column;

    private bool IsForClient => figures.Run.Presentation.IsForClient;

    public (string, Cell)[] Concentration() =>
        index.Members.Count == 0
            ? []
            :
            [
                ("Members", Cell.Number(Shown.Number(index.Members.Count))),
                ("Effective number", Cell.Number(Shown.Number(Holdings.EffectiveCount(index.Members.Select(member => member.Weight)), 1))),
                ("Largest weight", Cell.Number(Shown.Percent(index.Members[0].Weight))),
                (
                    "Ten largest",
                    Cell.Number(Shown.Percent(Holdings.WeightOfLargest(index.Members.Select(member => member.Weight), Largest)))
                ),
            ];

    public IEnumerable<Block> Blocks()
    {
        if (index.Members.Count == 0)
        {
            yield break;
        }

        var largest = new PageSection(
            $"Largest members, {Shown.Date(index.To)}",
            [Securities(index.Members.Take(Largest), m => m.Security).Bars("Weight", m => m.Weight, Weight).Build()]
        );
        yield return figures.Groups is { } groups ? new SideBySide([largest, Groups(groups)]) : largest;
        yield return AllMembers();
        yield return new SideBySide([Sizes(figures.Characteristics!), Contributions()]);
        if (FundCapacity() is { } capacity)
        {
            yield return capacity;
        }
    }

    private static string Weight(double weight) => Shown.Percent(weight, 2);

    private static string Days(double days) =>
        double.IsPositiveInfinity(days) ? "no trades"
        : days < 0.05 ? "< 0.1"
        : Shown.Number(days, 1);

    private PageTableBuilder<T> Securities<T>(IEnumerable<T> rows, Func<T, int> security) =>
        PageTable.Of(rows).Key("Symbol", row => facts.Symbol(security(row))).Column("Name", row => facts.Name(security(row)));

    private Fold AllMembers()
    {
        var isScaled = (Factor: index.Members.Any(member => member.Factor != 1), Capping: index.Members.Any(member => member.Capping != 1));
        var table = Securities(index.Members.Take(MostMembers), member => member.Security)
            .Column(Heading(Grouping ?? " "), member => Grouping is null ? "" : facts.Text(Grouping, member.Security))
            .Number("Close", member => Shown.Number(member.Close, member.Close < 2 ? 4 : 2))
            .Number("Factor", member => isScaled.Factor ? Shown.Amount(member.Factor) : "")
            .Number("Capping", member => isScaled.Capping ? Shown.Number(member.Capping, 4) : "")
            .Number("Weight", member => Weight(member.Weight));
        return new(
            index.Members.Count > MostMembers
                ? $"The {Shown.Number(MostMembers)} largest members{(IsForClient ? "" : "; weights.csv has all")}"
                : $"All members ({Shown.Number(index.Members.Count)})",
            [table.Build()]
        );
    }

    private static string Heading(string column) => column == "icb" ? "ICB code" : char.ToUpperInvariant(column[0]) + column[1..];

    private PageSection Groups(WeightsByGroup weights)
    {
        var (column, groups) = (weights.Column, weights.Groups.ToList());
        if (groups.Count > MostGroups)
        {
            // A group that only the benchmark holds much of keeps its row too.
            var rest = groups.OrderByDescending(group => double.MaxNumber(group.Weight, group.Benchmark)).Skip(MostGroups - 1).ToList();
            groups =
            [
                .. groups.Except(rest),
                new(
                    $"{Shown.Number(rest.Count)} others",
                    rest.Sum(group => group.Members),
                    rest.Sum(group => group.Weight),
                    rest.Sum(group => group.Benchmark)
                ),
            ];
        }

        var table = PageTable
            .Of(groups)
            .Column(Heading(column), group => group.Name ?? "Not given")
            .Number("Members", group => Shown.Number(group.Members))
            .Bars("Weight", group => group.Weight, Weight)
            .Number($"{figures.Benchmark?.Id}", group => double.IsNaN(group.Benchmark) ? "" : Weight(group.Benchmark));
        List<Block> blocks = [table.Build()];
        if (figures is { Benchmark: { } benchmark, BenchmarkCharacteristics: null })
        {
            blocks.Add(new Paragraph($"The weights of {benchmark.Id} at that close are not known.", IsAside: true));
        }

        return new($"Weights by {(column == "icb" ? Heading(column) : column)}", blocks);
    }

    private PageSection Sizes(Characteristics own)
    {
        (string Name, Func<Characteristics, string> Show)[] rows =
        [
            ("Total market value", of => Shown.Amount(of.Total)),
            ("Mean", of => Shown.Amount(of.Mean)),
            ("Median", of => Shown.Amount(of.Median)),
            ("Largest", of => Shown.Amount(of.Largest)),
            ("Smallest", of => Shown.Amount(of.Smallest)),
            ("Dividend yield", of => Shown.Percent(of.Yield, 2)),
        ];
        var table = PageTable
            .Of(rows)
            .Column("Figure", row => row.Name)
            .Number(index.Id.ToString(), row => row.Show(own))
            .Number($"{figures.Benchmark?.Id}", row => figures.BenchmarkCharacteristics is { } theirs ? row.Show(theirs) : "");
        var note =
            $"Market values are of all the members' shares, in {index.Price.Currency}. "
            + "The yield is of the ordinary dividends of the last twelve months, at the index's weights."
            + (double.IsNaN(own.Total + own.Yield) ? " A dash means that the data lacks what the figure needs." : "");
        return new("Market values and yield", [table.Build(), new Paragraph(note, IsAside: true)]);
    }

    private PageSection Contributions()
    {
        var ranked = index.Summary.Contributions.OrderByDescending(part => part.Return).ToList();
        var rows = ranked.ConvertAll(part => new Contributor(facts.Symbol(part.Security), facts.Name(part.Security), part.Return));
        if (rows.Count > (2 * Contributors) + 1)
        {
            // With this row the table sums to the return.
            var rest = rows[Contributors..^Contributors];
            rows =
            [
                .. rows[..Contributors],
                new($"{Shown.Number(rest.Count)} others", null, rest.Sum(row => row.Return)),
                .. rows[^Contributors..],
            ];
        }

        var table = PageTable
            .Of(rows)
            .Key("Symbol", row => row.Symbol)
            .Column("Name", row => row.Name)
            .Bars("Of the return", row => row.Return, Shown.Points);
        return new(
            "Who contributed most and least",
            rows.Count == 0 ? [new Paragraph("No price moved in this period.", IsAside: true)] : [table.Build()]
        );
    }

    private PageSection? FundCapacity()
    {
        var holdings = index
            .Members.Select(member => new FundHolding(member, facts.DaysToTrade(member, FundSize, index.Price.Currency)))
            .ToList();
        var known = holdings.FindAll(holding => !double.IsNaN(holding.Days));
        var title = $"Capacity for a fund of {index.Price.Currency} {Shown.Amount(FundSize)}";
        if (known.Count == 0)
        {
            return IsForClient
                ? null
                : new(title, [new Paragraph("This needs the traded value, as numbers in a column of prices called value.", IsAside: true)]);
        }

        var slowest = known.OrderByDescending(holding => holding.Days).Take(Contributors).ToList();
        var days = known.ConvertAll(holding => (holding.Member.Weight, holding.Days));
        var unknown =
            known.Count == holdings.Count
                ? ""
                : $" {Shown.Count(holdings.Count - known.Count, "member")} without a traded value count as not traded.";
        return new(
            title,
            [
                new SideBySide([
                    Securities(slowest, holding => holding.Member.Security).Number("Days to trade", holding => Days(holding.Days)).Build(),
                    PageTable.OfPairs([
                        ("Share of the fund traded in one day", Cell.Number(Shown.Percent(Capacity.ShareTradedIn(1, days)))),
                        ("In five days", Cell.Number(Shown.Percent(Capacity.ShareTradedIn(5, days)))),
                        (
                            "Largest fund traded whole in five days",
                            Cell.Number(
                                unknown.Length > 0
                                    ? Shown.Unknown
                                    : $"{index.Price.Currency} {Shown.Amount(FundSize * 5 / slowest[0].Days)}"
                            )
                        ),
                    ]),
                ]),
                new Paragraph(
                    $"The slowest holdings, at {Shown.Percent(Capacity.Participation, 0)} of the mean daily value "
                        + $"of the last {Shown.Number(Capacity.WindowDays)} trading days.{unknown}",
                    IsAside: true
                ),
            ]
        );
    }

    private sealed record Contributor(string Symbol, string? Name, double Return);

    private sealed record FundHolding(WeightRow Member, double Days);
}
