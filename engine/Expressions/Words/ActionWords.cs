using System.Runtime.CompilerServices;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Questions about the actions table.</summary>
internal static class ActionWords
{
    private static readonly Dictionary<string, ActionKind> Kinds = new()
    {
        ["split"] = ActionKind.Split,
        ["stock_dividend"] = ActionKind.StockDividend,
        ["spin_off"] = ActionKind.SpinOff,
        ["capital_repayment"] = ActionKind.CapitalRepayment,
        ["rights"] = ActionKind.Rights,
        ["placement"] = ActionKind.Placement,
        ["cancellation"] = ActionKind.Cancellation,
        ["dividend"] = ActionKind.Dividend,
        ["special_dividend"] = ActionKind.SpecialDividend,
        ["merger"] = ActionKind.Merger,
        ["takeover"] = ActionKind.Takeover,
    };

    public static Word[] All() =>
        [
            Word(
                "LastAction(\"action\", ...)",
                "The date of its latest action of these kinds, such as placement, up to the day; unknown when there is none.",
                action => action.Security
            ),
            Word(
                "LastResultOf(\"action\", ...)",
                "The same, of the actions that name it as `other`: a merger into it, a takeover by it, or its own spin-off.",
                action => action.Other
            ),
        ];

    /// <param name="partyOf">The security that an action counts for.</param>
    private static Word Word(string signature, string help, Func<CorporateAction, int> partyOf) =>
        new(Receiver.Security, "Actions", signature, help, call => Bind(call, partyOf));

    private static Node? Bind(Call call, Func<CorporateAction, int> partyOf)
    {
        if (call.All(call.Text) is not { } names)
        {
            return null;
        }

        if (Array.Find(names, name => !Kinds.ContainsKey(name)) is { } unknown)
        {
            return call.Fail(
                $"'{unknown}' is no kind of action",
                Spelling.Hint(unknown, Kinds.Keys) ?? $"use {string.Join(", ", Kinds.Keys)}"
            );
        }

        var kinds = Array.ConvertAll(names, name => Kinds[name]);

        // One plan serves many markets, and must keep none alive.
        var datesByMarket = new ConditionalWeakTable<Market, ILookup<int, DateOnly>>();
        return SecurityWords.DailyNode(
            call,
            FieldType.Date,
            $"{call.Name} {string.Join(' ', names)}",
            Latest,
            Needs.Of(NeedKind.Table, "actions")
        );

        ILookup<int, DateOnly> DatesIn(Market market) =>
            market.Actions.Where(action => kinds.Contains(action.Kind)).ToLookup(partyOf, action => action.Date);

        RuleValue Latest(EvaluationContext context, SecurityAsOf asOf)
        {
            var (dates, day) = (datesByMarket.GetValue(context.View.Market, DatesIn)[asOf.Security], context.View.Calendar[asOf.Day]);

            // A market's actions are in order of date.
            var latest = double.NaN;
            foreach (var date in dates)
            {
                latest = date <= day ? date.DayNumber : latest;
            }

            return latest;
        }
    }
}
