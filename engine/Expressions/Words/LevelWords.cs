using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>The returns of an index, to set beside a security's own.</summary>
internal static class LevelWords
{
    private const string Topic = "Returns of an index";

    private delegate double LevelReader(EvaluationContext context, int day);

    public static Word[] All() =>
        [
            new(
                Receiver.Security,
                Topic,
                "IndexReturn(index)",
                "An index's price return between the same two closes as the security's price_return, as in d.IndexReturn(WORLD). "
                    + "An index of this file is calculated; any other is read from the levels table.",
                call => Bind(call, Variant.Price)
            ),
            new(Receiver.Security, Topic, "IndexTotalReturn(index)", "The same with dividends reinvested.", call =>
                Bind(call, Variant.Total)
            ),
            new(
                Receiver.Security,
                Topic,
                "IndexReturnSince(index, date)",
                "An index's price return from its last close up to a date, whenever the security was listed. "
                    + "Unknown if the index had no level then.",
                call => call.Value(1, FieldType.Date) is { } date ? Bind(call, Variant.Price, date) : null
            ),
        ];

    private static Node? Bind(Call call, Variant variant, Node? since = null)
    {
        if (call.Reference(0) is not { } name)
        {
            return null;
        }

        var (id, currency) = (IndexId.Parse(name.Text), call.Scope.Definition.Currency);
        var declared = call.Scope.Definition.Indices.FirstOrDefault(index => index.Id == id.Declaration)?.Value;
        if (declared is not null && (declared.Family is null) != (id.FamilyValue is null))
        {
            return declared.Family is null
                ? call.Fail($"{id.Declaration} is no family of indices", $"write {call.Name}({id.Declaration})")
                : call.Fail($"{id} is a family, with a level for each of its indices", $"name one, as in {call.Name}(\"{id}:BANK\")");
        }

        var needs = declared is null
            ? Needs.Of(NeedKind.PublishedLevels, name.Text)
            : Needs.Of(NeedKind.FormerIndex, id.Declaration).With(Needs.Of(NeedKind.Levels, id.Declaration));
        LevelReader level = declared is null ? Published : (context, day) => context.State.LevelOf(id, variant, day);
        var meaning = $"{call.Name} {id} {currency} {declared is null}";
        return since is null
            ? SecurityWords.DailyNode(call, FieldType.Fraction, meaning, (context, asOf) => Return(context, asOf, id, level), needs)
            : new ArgumentNode(FieldType.Fraction, meaning, call.Slot, since, ReturnSince, needs);

        RuleValue ReturnSince(EvaluationContext context, SecurityAsOf asOf, double date)
        {
            var end = context.View.EndOfWindow(asOf).Last;
            var start = SinceWindow.CloseOf(context.View, date, end);
            return start < 0 ? RuleValue.Unknown($"the level of {id}") : Between(context, start, end, id, level);
        }

        double Published(EvaluationContext context, int day) =>
            PublishedLevels.Of(context.View.Market, id, variant, currency)?[day]
            ?? context.Report(Unpublished(id, variant, currency)).Number;
    }

    private static DataGap Unpublished(IndexId id, Variant variant, string currency) =>
        new(
            "level",
            $"{id} is no index of this file, and the levels table has no "
                + $"{(variant == Variant.Price ? "price" : "total")} return of it in {currency}",
            "check the name, or add its levels"
        )
        {
            IsOfEveryDay = true,
        };

    // While a security's exchange is shut its return stands still, and then catches up. The index's must do the same.
    private static RuleValue Return(EvaluationContext context, SecurityAsOf asOf, IndexId id, LevelReader level)
    {
        var (firstPriced, sessions) = (context.View.FirstPriced[asOf.Security], context.View.Market.Exchanges.Of(asOf.Security));
        if (firstPriced > asOf.Last)
        {
            return double.NaN;
        }

        var (start, end) = (Math.Max(sessions.Before(asOf.First), firstPriced), Math.Max(sessions.OnOrBefore(asOf.Last), firstPriced));
        return Between(context, start, end, id, level);
    }

    private static RuleValue Between(EvaluationContext context, int start, int end, IndexId id, LevelReader level)
    {
        var (before, after) = (level(context, start), level(context, end));
        return double.IsNaN(before + after) ? RuleValue.Unknown($"the level of {id}") : (after / before) - 1;
    }
}
