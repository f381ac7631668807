using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Series;

/// <summary>The words of a series' formula for other levels, and for rates.</summary>
internal static class SourceWords
{
    public const string ForwardColumn = "forward";

    public static Word[] All() =>
        [
            DayWords.Word(
                "Level(index, [currency])",
                "The latest unrounded level of an index or series: Level(WORLD), Level(WORLD.total) or Level(WORLD.net, \"EUR\"). "
                    + "One that this file does not declare is read from the levels table.",
                call =>
                    Source(call) is { } source
                        ? DayWords.Node(call, FieldType.Number, (context, asOf) => context.Series!.Level(context, source, asOf.Day))
                        : null
            ),
            DayWords.Word("Return(index, [currency])", "That level over the same on the series' day before, less 1.", call =>
                Source(call) is { } source ? DayWords.Node(call, FieldType.Fraction, ReturnOf(source, call)) : null
            ),
            DayWords.Word("Rate(name)", "The latest value of that name in the rates table, as in Rate(CASH).", call =>
                call.Reference(0) is { Text: var name }
                    ? DayWords.Node(
                        call,
                        FieldType.Fraction,
                        (context, asOf) => context.Series!.Rate(context, name, asOf.Day),
                        Needs.Of(NeedKind.NamedRate, name)
                    )
                    : null
            ),
            DayWords.Word(
                "Spot(currency, [in])",
                "What one unit of a currency costs in the series' own, or in another, from the fx table: Spot(\"GBP\").",
                call => ExchangeRate(call, isForward: false)
            ),
            DayWords.Word("Forward(currency, [in])", "The same from the column `forward`.", call => ExchangeRate(call, isForward: true)),
        ];

    public static Needs NeedsOfFx(bool isForward) => Needs.Of(NeedKind.FxColumn, isForward ? ForwardColumn : "rate");

    /// <summary>Whether an id names one index of a declaration, and not a whole family. Reports it if not.</summary>
    public static bool NamesOneIndex(Call call, IndexId id, IndexDefinition declared)
    {
        var isOne = (declared.Family is null) == (id.FamilyValue is null);
        if (!isOne && declared.Family is null)
        {
            call.Fail($"{id.Declaration} is no family of indices", $"write {id.Declaration} alone");
        }
        else if (!isOne)
        {
            call.Fail($"{id} is a family, with a level for each of its indices", $"name one in quotes, as in \"{id}:BANK\"");
        }

        return isOne;
    }

    private static SecurityReader ReturnOf(LevelSource source, Call call)
    {
        var at = call.At;
        return Read;

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf)
        {
            var before = asOf.Day == 0 ? DayWords.BeforeData(context) : context.Series!.Level(context, source, asOf.Day - 1);
            var after = before.IsUnknown ? before : context.Series!.Level(context, source, asOf.Day);
            return after.IsUnknown ? after
                : before.Number == 0 ? context.Fail(at, $"reads the return of {source} from a level of zero", "end this series with it")
                : (after.Number / before.Number) - 1;
        }
    }

    private static LevelSource? Source(Call call)
    {
        var (names, definition) = (call.Scope.Series!, call.Scope.Definition);
        var currency = call.Count > 1 ? call.Text(1) : names.Currency;
        if (call.DottedReference(0) is not var (name, suffix) || currency is null)
        {
            return null;
        }

        Variant? variant = suffix switch
        {
            "price" => Variant.Price,
            "total" => Variant.Total,
            "net" => Variant.Net,
            _ => null,
        };
        if (suffix is not null && variant is null)
        {
            call.Fail(
                $"'{suffix}' is no variant",
                $"write {name}.price, {name}.total or {name}.net; put an id with a dot in double quotes"
            );
            return null;
        }

        var id = IndexId.Parse(name.Text);
        var index = definition.Indices.FirstOrDefault(one => one.Id == id.Declaration)?.Value;
        var series = definition.Series.FirstOrDefault(one => one.Id == name.Text)?.Value;
        var kind =
            index is not null ? SourceKind.Index
            : series is not null ? SourceKind.Series
            : SourceKind.Published;
        var source = new LevelSource(kind, id, variant, currency);
        if ((index is not null && !IndexHas(call, source, index)) || (series is not null && !SeriesHas(call, source, series)))
        {
            return null;
        }

        names.Levels.Add((source, name.At));
        return source;
    }

    private static bool IndexHas(Call call, LevelSource source, IndexDefinition index)
    {
        var (id, ownCurrency) = (source.Id.Declaration, call.Scope.Definition.Currency);
        if (
            (source.Variant == Variant.Total && index.Variants.Total is null)
            || (source.Variant == Variant.Net && index.Variants.Net is null)
        )
        {
            var word = source.Variant == Variant.Total ? "total" : "net";
            call.Fail($"{id} has no {word} return", $"add `{word}` under its `variants`");
            return false;
        }

        if (source.Currency != ownCurrency && !index.Currencies.Any(other => other.Currency == source.Currency))
        {
            call.Fail(
                $"{id} has no levels in {source.Currency}",
                $"add {source.Currency} to its `currencies`, or write {call.Name}({source}, \"{ownCurrency}\")"
            );
            return false;
        }

        return NamesOneIndex(call, source.Id, index);
    }

    private static bool SeriesHas(Call call, LevelSource source, SeriesDefinition series)
    {
        var currency = series.Currency?.Text ?? call.Scope.Definition.Currency;
        if (source.Variant is not null)
        {
            call.Fail($"{source.Id} is a series, and has no variants", $"write {call.Name}({source.Id})");
        }
        else if (source.Currency != currency)
        {
            call.Fail($"{source.Id} is in {currency}, not {source.Currency}", $"write {call.Name}({source.Id}, \"{currency}\")");
        }

        return source.Variant is null && source.Currency == currency;
    }

    private static SecurityNode? ExchangeRate(Call call, bool isForward)
    {
        if (call.Values(_ => FieldType.Text) is not { } currencies)
        {
            return null;
        }

        var own = call.Scope.Series!.Currency;
        return new SecurityNode(FieldType.Number, call.Name, call.Slot, Read, DayWords.OfSeries.With(NeedsOfFx(isForward)), currencies);

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf)
        {
            var (from, to) = (currencies[0].Evaluate(context), currencies.Length > 1 ? currencies[1].Evaluate(context) : RuleValue.Of(own));
            return from.IsUnknown ? from
                : to.IsUnknown ? to
                : asOf.Day < 0 ? DayWords.BeforeData(context)
                : context.Series!.ExchangeRate(context, from.Text, to.Text, isForward, asOf.Day);
        }
    }
}
