using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Reads one field from the table that holds it.</summary>
internal abstract class FieldSource
{
    /// <summary>Null when the data lacks the column.</summary>
    /// <exception cref="ProblemException">A cell is not of the field's type.</exception>
    public static FieldSource? Find(MarketView view, Field field) =>
        field.Definition.Table switch
        {
            FieldTable.Prices => InPrices(view, field),
            FieldTable.Financials => CellsOf(view.Market.Financials.Columns, field) is { } cells ? new Reported(view.Reports, cells) : null,
            _ when field.Name == CurrencyHistory.Column && view.Market.Prices.Texts.ContainsKey(field.Name) => new Currency(
                view.Currencies
            ),
            _ => InSecuritiesOrFacts(view, field),
        };

    public static FieldSource Always(RuleValue value) => new Constant(value);

    public abstract RuleValue Read(EvaluationContext context, in SecurityAsOf asOf);

    /// <summary>Reads a run of priced days at once, where the table allows it.</summary>
    public virtual bool TryFill(int security, int first, Span<double> days) => false;

    private static FieldSource? InPrices(MarketView view, Field field)
    {
        if (field.Name == "shares")
        {
            return view.Actions.HasShares ? new ShareCount(view.Actions) : null;
        }

        if (view.Daily(field.Name, field.Definition.Daily) is not { } column)
        {
            return null;
        }

        return field.Definition.Type == FieldType.Text
            ? new DailyText(column, view.Market.Prices.Texts.GetValueOrDefault(field.Name))
            : new DailyFigure(column, field.Definition.Daily);
    }

    private static Fact? InSecuritiesOrFacts(MarketView view, Field field)
    {
        var market = view.Market;
        var (undated, dated) = (CellsOf(market.Attributes, field), CellsOf(market.Facts.Columns, field));
        if (field.Name == "issuer")
        {
            // A security with no issuer is its own.
            undated =
            [
                .. market.Securities.Select(
                    (security, i) => undated?[i] is { IsUnknown: false } issuer ? issuer : RuleValue.Of(security.Symbol)
                ),
            ];
        }

        return undated is null && dated is null ? null : new Fact(view, undated, dated ?? []);
    }

    private static RuleValue[]? CellsOf(IReadOnlyDictionary<string, Column> columns, Field field) =>
        !columns.TryGetValue(field.Name, out var column) ? null
        : field.Definition.Type == FieldType.Text ? Array.ConvertAll(column.Texts(), RuleValue.Of)
        : Array.ConvertAll(column.Values(field.Definition.Type), number => (RuleValue)number);

    private sealed class Constant(RuleValue value) : FieldSource
    {
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf) => value;
    }

    private sealed class DailyFigure(DailyColumn column, DailyKind kind) : FieldSource
    {
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf) =>
            kind == DailyKind.Flow ? column.Sum(asOf.Security, asOf.First, asOf.Last) : column.Carried(asOf.Security, asOf.Last);

        public override bool TryFill(int security, int first, Span<double> days)
        {
            column.Fill(security, first, days);
            return true;
        }
    }

    /// <param name="texts">Null when the column was loaded as numbers, for another methodology.</param>
    private sealed class DailyText(DailyColumn column, IReadOnlyList<string>? texts) : FieldSource
    {
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf)
        {
            var cell = column.Carried(asOf.Security, asOf.Last);
            return double.IsNaN(cell) ? cell : RuleValue.Of(texts?[(int)cell] ?? Decimals.Text(cell));
        }
    }

    private sealed class Currency(CurrencyHistory currencies) : FieldSource
    {
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf)
        {
            if (Array.Find(currencies.ChangesOf(asOf.Security), IsAfter(asOf.Day)) is { } next)
            {
                context.MayChangeOn(next.Day);
            }

            return RuleValue.Of(currencies.On(asOf.Security, asOf.Day));
        }

        private static Predicate<CurrencyChange> IsAfter(int day) => change => change.Day > day;
    }

    private sealed class ShareCount(CorporateActionHistory actions) : FieldSource
    {
        // A day's count is in force from its opening. It is given in the units of the last known close.
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf)
        {
            var (view, security) = (context.View, asOf.Security);
            var isOpeningOfPricedDay =
                asOf.Day != asOf.Last && view.FirstPriced[security] <= asOf.Last && asOf.Day <= view.Calendar.LastDay;
            return isOpeningOfPricedDay
                ? actions.Shares(security, asOf.Day) / actions.SplitsBetween(security, asOf.Last, asOf.Day)
                : actions.Shares(security, asOf.Last);
        }

        public override bool TryFill(int security, int first, Span<double> days)
        {
            actions.Fill(security, first, days);
            return true;
        }
    }

    private sealed class Reported(ReportHistory reports, RuleValue[] cells) : FieldSource
    {
        // A restatement that leaves a cell empty keeps the earlier figure.
        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf)
        {
            RuleValue latest = double.NaN;
            foreach (var row in reports.Find(asOf)?.Rows ?? [])
            {
                if (reports.IsPublished(row, asOf.Day) && !cells[row].IsUnknown)
                {
                    latest = cells[row];
                }
            }

            return latest;
        }
    }

    /// <summary>The latest figure in facts, or else the one in securities.</summary>
    private sealed class Fact : FieldSource
    {
        private readonly RuleValue[]? undated;
        private readonly List<int> days = [];
        private readonly List<RuleValue> values = [];

        /// <summary>Where each security's facts start in the two lists.</summary>
        private readonly int[] starts;

        public Fact(MarketView view, RuleValue[]? undated, RuleValue[] dated)
        {
            this.undated = undated;
            starts = new int[view.Count + 1];
            var facts = view.Market.Facts;
            for (int security = 0, row = 0; security < view.Count; security++)
            {
                for (; row < dated.Length && facts.Securities[row] == security; row++)
                {
                    if (!dated[row].IsUnknown)
                    {
                        days.Add(view.Calendar.OnOrAfter(facts.Dates[row]));
                        values.Add(dated[row]);
                    }
                }

                starts[security + 1] = days.Count;
            }
        }

        public override RuleValue Read(EvaluationContext context, in SecurityAsOf asOf)
        {
            var (start, end) = (starts[asOf.Security], starts[asOf.Security + 1]);
            var next = FirstAfter(asOf.Day, start, end);
            if (next < end)
            {
                context.MayChangeOn(days[next]);
            }

            return next > start ? values[next - 1] : undated?[asOf.Security] ?? double.NaN;
        }

        private int FirstAfter(int day, int low, int high)
        {
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = days[middle] <= day ? (middle + 1, high) : (low, middle);
            }

            return low;
        }
    }
}
