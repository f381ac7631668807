using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>How a run evaluates rules.</summary>
internal static class RuleEvaluation
{
    /// <summary>The context from which all of an edition's are copied.</summary>
    public static EvaluationContext Begin(EditionPlan edition, MarketView view, IRunState state, RunSettings settings, RunLog log)
    {
        var fields = new FieldReader(view, settings.Assumed, log.StandIns);
        var currencies = new CurrencyConverter(view, edition.Definition.Currency, edition.Fields["currency"], log.Warnings.Add)
        {
            NoteCarriedRate = settings.NoteCarriedRate,
        };
        var evaluator = new Evaluator(view, state, fields, currencies)
        {
            Rolling = new RollingTables(new ComingCutoffs(edition, view, settings.To).From, settings.Cancellation),
            NotePartDecided = log.NoteRuleApplied,
            Explained = settings.Explained is { } security ? (security, log.Parts) : null,
        };
        return new EvaluationContext(evaluator, new GapLog());
    }

    public static EvaluationContext For(this EvaluationContext context, IndexRun index) => context with { Indices = [index.Plan.Id] };

    /// <summary>A member's figure at today's opening. The index cannot be calculated without it, so an unknown is a gap.</summary>
    public static RuleValue Require(this EvaluationContext context, RuleLabel rule, Node node, TradingDay today, int security)
    {
        var asOf = today.Opening.For(security);
        var value = context.Evaluate(rule, node, asOf);
        RuleChecks.NoteParts(rule, node, asOf, today.Date, context);
        return value.IsUnknown ? context.ReportUnknown(rule, value.Missing ?? node.Text, today, asOf) : value;
    }

    public static RuleValue ReportUnknown(
        this EvaluationContext context,
        RuleLabel rule,
        string missing,
        TradingDay today,
        SecurityAsOf member
    )
    {
        var reason =
            $"there is no data for {missing} of its member {today.Symbol(member.Security)} on {context.View.Calendar[member.Day].Iso()}";
        var stated = context.View.Market.StatedShares;
        var hint =
            missing != "shares" || stated.Count == 0 ? "add the figure, or give the field a `default`"
            : stated.GetValueOrDefault(member.Security)?.Fault is { } fault ? $"correct its count at {fault.At}: {fault.Message}"
            : stated.GetValueOrDefault(member.Security) is { Facts: [var first, ..] }
                ? $"a fact holds only from its date, and its first count is of {first.From.Iso()}: start after that with --from, "
                    + "or give a count in securities, which holds for earlier days too"
            : "give it a share count in securities or facts, or filter it out";
        return context.Report(new DataGap(missing, reason, hint) { Rule = rule });
    }
}
