using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Publication.Inputs;

/// <summary>A column that a run reads. One of facts is looked for in securities too.</summary>
/// <param name="Type">A fraction is kept as a number.</param>
internal sealed record ColumnRead(FieldTable Table, string Name, FieldType Type)
{
    /// <summary>Whether a run is the same with no such column as with an empty one.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether it is kept only for an evening's files to show, so that a change to it is no correction.</summary>
    public bool IsLabel { get; init; }

    public bool IsFraction { get; init; }

    public bool IsFlow { get; init; }
}

/// <summary>What some rules read of a market. The record keeps that, and only a change to that is a correction.</summary>
internal sealed class InputsRead
{
    private readonly List<Plan> plans;
    private readonly HashSet<string> publishedLevels;
    private readonly HashSet<string> declared;
    private readonly IReadOnlyDictionary<string, string> assumed;
    private readonly ColumnRead[] ofEveryRun;

    private InputsRead(List<Plan> plans, IReadOnlyDictionary<string, string> assumed)
    {
        (this.plans, this.assumed) = (plans, assumed);
        var editions = plans.SelectMany(plan => plan.Editions).ToList();
        var series = editions.SelectMany(edition => edition.Series).ToList();
        var needs = editions
            .SelectMany(edition => edition.Indices.Select(index => edition.NeedsOf(index, givenMembers: false)))
            .Concat(series.Select(one => one.Needs))
            .Aggregate(Needs.None, (all, more) => all.With(more));
        var ofSeries = series.SelectMany(one => one.Reads).Where(source => source.Kind == SourceKind.Published);
        publishedLevels = [.. needs.Named(NeedKind.PublishedLevels), .. ofSeries.Select(source => source.Id.ToString())];
        declared = [.. editions.SelectMany(edition => edition.Indices).Select(index => index.Id), .. series.Select(one => one.Id)];
        Rates = needs.Named(NeedKind.NamedRate).ToHashSet(StringComparer.OrdinalIgnoreCase);
        ReadsForwards = needs.Named(NeedKind.FxColumn).Contains(SourceWords.ForwardColumn);
        NamesExchanges = plans.SelectMany(plan => plan.Calendars()).Any(calendar => !calendar.IsAny);
        UsualCurrency = plans[0].UsualCurrency(assumed);

        var hasUsualCurrency = !assumed.ContainsKey(CurrencyHistory.Column);
        ofEveryRun =
        [
            new(FieldTable.Prices, CurrencyHistory.Column, FieldType.Text) { MayBeEmpty = true },
            new(FieldTable.Facts, CurrencyHistory.Column, FieldType.Text) { MayBeEmpty = hasUsualCurrency },
            new(FieldTable.Facts, Exchanges.Column, FieldType.Text) { MayBeEmpty = true },
        ];
        var ofRules = editions.SelectMany(edition => edition.FieldsRead).Select(field => ColumnOf(field, assumed));
        var sector = new ColumnRead(FieldTable.Facts, "sector", FieldType.Text) { MayBeEmpty = true, IsLabel = true };
        Columns = [.. ofEveryRun.Concat(ofRules).Append(sector).DistinctBy(column => (column.Table, column.Name, column.Type))];
    }

    public IReadOnlyList<ColumnRead> Columns { get; }

    /// <summary>Names of the rates table, in any case.</summary>
    public IReadOnlySet<string> Rates { get; }

    public bool ReadsForwards { get; }

    public bool NamesExchanges { get; }

    public string UsualCurrency { get; }

    /// <param name="plans">The first is the one that has calculated the published days.</param>
    /// <param name="assumed">What `--assume` gives.</param>
    public static InputsRead Of(IEnumerable<Plan> plans, IReadOnlyDictionary<string, string> assumed) => new([.. plans], assumed);

    public IEnumerable<ColumnRead> In(FieldTable table) => Columns.Where(column => column.Table == table);

    /// <summary>What the editions that were in force by a day have read.</summary>
    public IEnumerable<ColumnRead> ColumnsThrough(DateOnly day) =>
        plans[0]
            .Editions.Where((edition, i) => i == 0 || edition.Definition.InForce <= day)
            .SelectMany(edition => edition.FieldsRead)
            .Select(field => ColumnOf(field, assumed))
            .Concat(ofEveryRun);

    public bool IsLabel(string fact) =>
        In(FieldTable.Facts).Where(column => column.Name == fact).Select(column => column.IsLabel).ToList() is [true];

    public bool ReadsLevelsOf(IndexId index) => publishedLevels.Contains(index.ToString());

    /// <summary>Whether it is an index or a series of the rules, which may start from a published level.</summary>
    public bool Declares(IndexId index) => declared.Contains(index.Declaration);

    /// <inheritdoc cref="MarketSource.AsReadBy"/>
    public Market AsRead(Market market) => MarketSource.AsReadBy(plans, market);

    private static ColumnRead ColumnOf(Field field, IReadOnlyDictionary<string, string> assumed)
    {
        var (table, type) = (field.Definition.Table, field.Definition.Type);
        return new(
            table == FieldTable.Securities ? FieldTable.Facts : table,
            field.Name,
            type == FieldType.Fraction ? FieldType.Number : type
        )
        {
            MayBeEmpty = !assumed.ContainsKey(field.Name) && (field.Default is not null || field.Definition.Optional),
            IsFraction = type == FieldType.Fraction,
            IsFlow = field.Definition.Daily == DailyKind.Flow,
        };
    }
}
