using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>A column as a methodology declares it.</summary>
/// <param name="Position">Its place among the methodology's fields.</param>
internal sealed record Field(int Position, string Name, FieldDefinition Definition, double? Default)
{
    public string TableName =>
        Definition.Table switch
        {
            FieldTable.Prices => "prices",
            FieldTable.Financials => "financials",
            _ => "securities or facts",
        };
}

/// <summary>A rule had to run, and the data lacks what it reads.</summary>
internal sealed class MissingDataException(string? column, string reason, string hint) : Exception(reason)
{
    public string? Column { get; } = column;

    public string Hint { get; } = hint;

    public RuleLabel? Rule { get; set; }
}

/// <summary>Reads one field from the table that holds it.</summary>
internal abstract class FieldSource
{
    public abstract double Read(EvaluationContext frame, in SecurityAsOf subject);

    /// <summary>Reads a run of priced days at once, where the table allows it.</summary>
    public virtual bool TryFill(int security, int first, Span<double> days) => false;

    /// <summary>Null when the data lacks the column.</summary>
    public static FieldSource? Find(MarketView view, Field field)
    {
        var (market, definition) = (view.Market, field.Definition);
        switch (definition.Table)
        {
            case FieldTable.Prices:
                return view.Daily(field.Name, definition.Daily) is not { } daily ? null
                    : field.Name == "shares" ? new Shares(view.Actions)
                    : new Daily(daily, definition.Daily);
            case FieldTable.Financials:
                return market.Financials.Columns.TryGetValue(field.Name, out var column)
                    ? new Reported(view.Reports, column.Values(definition.Type))
                    : null;
            default:
                var fixedValues = market.Attributes.GetValueOrDefault(field.Name)?.Values(definition.Type);
                var datedValues = market.Facts.Columns.GetValueOrDefault(field.Name)?.Values(definition.Type);
                if (field.Name == "issuer")
                {
                    fixedValues =
                    [
                        .. market.Securities.Select(
                            (security, s) =>
                                fixedValues is null || double.IsNaN(fixedValues[s]) ? TextCodes.Of(security.Symbol) : fixedValues[s]
                        ),
                    ];
                }

                return fixedValues is null && datedValues is null ? null : new Fact(view, fixedValues, datedValues);
        }
    }

    /// <summary>What to say when neither the data, an assumption nor the methodology gives the field a value; otherwise null.</summary>
    public static MissingDataException? Lacks(MarketView view, Field field, IReadOnlyDictionary<string, string> assumed)
    {
        var market = view.Market;
        var isInPrices = market.Prices.Available.Contains(field.Name);
        if (Find(view, field) is not null || assumed.ContainsKey(field.Name) || field.Default is not null || field.Definition.Optional)
        {
            return null;
        }

        var elsewhere =
            isInPrices ? "prices"
            : market.Financials.Columns.ContainsKey(field.Name) ? "financials"
            : market.Facts.Columns.ContainsKey(field.Name) || market.Attributes.ContainsKey(field.Name) ? "securities or facts"
            : null;
        var hint =
            elsewhere is null ? $"add the column, or stand in for it with --assume {field.Name}=VALUE"
            : field.Name is "shares" or "dividend_yield"
                ? $"the data has it in {elsewhere}: give it as a column of prices, where an empty cell keeps the last figure"
            : $"the data has it in {elsewhere}: move it, or declare the field with `table: {elsewhere.Split(' ')[^1]}`";
        return new MissingDataException(field.Name, $"the data has no column '{field.Name}' in {field.TableName}", hint);
    }

    /// <summary>Has the column's cells read. A bad one is left for a run that needs the column to report.</summary>
    public static void Prepare(MarketView view, Field field)
    {
        try
        {
            Find(view, field);
        }
        catch (ProblemException) { }
    }

    public static FieldSource Always(double value) => new Constant(value);

    private sealed class Constant(double value) : FieldSource
    {
        public override double Read(EvaluationContext frame, in SecurityAsOf subject) => value;
    }

    private sealed class Daily(DailyColumn column, DailyKind kind) : FieldSource
    {
        public override double Read(EvaluationContext frame, in SecurityAsOf subject) =>
            kind == DailyKind.Flow
                ? column.Sum(subject.Security, subject.First, subject.Last)
                : column.Carried(subject.Security, subject.Last);

        public override bool TryFill(int security, int first, Span<double> days)
        {
            column.Fill(security, first, days);
            return true;
        }
    }

    private sealed class Shares(CorporateActionHistory ledger) : FieldSource
    {
        // A day's count is in force from its opening. It is given in the units of the last known close.
        public override double Read(EvaluationContext frame, in SecurityAsOf subject) =>
            subject.Day == subject.Last
            || frame.View.FirstPriced[subject.Security] > subject.Last
            || subject.Day > frame.View.Calendar.LastDay
                ? ledger.Shares(subject.Security, subject.Last)
                : ledger.Shares(subject.Security, subject.Day) / ledger.SplitsBetween(subject.Security, subject.Last, subject.Day);

        public override bool TryFill(int security, int first, Span<double> days)
        {
            ledger.Fill(security, first, days);
            return true;
        }
    }

    private sealed class Reported(ReportHistory reports, double[] column) : FieldSource
    {
        public override double Read(EvaluationContext frame, in SecurityAsOf subject) => reports.Read(column, subject);
    }

    private sealed class Fact : FieldSource
    {
        private readonly double[]? fixedValues;
        private readonly int[] starts;
        private readonly List<int> days = [];
        private readonly List<double> values = [];

        public Fact(MarketView view, double[]? fixedValues, double[]? datedValues)
        {
            this.fixedValues = fixedValues;
            starts = new int[view.Count + 1];
            var facts = view.Market.Facts;
            for (int security = 0, row = 0; security < view.Count; security++)
            {
                for (; datedValues is not null && row < datedValues.Length && facts.Securities[row] == security; row++)
                {
                    if (!double.IsNaN(datedValues[row]))
                    {
                        days.Add(view.Calendar.OnOrAfter(facts.Dates[row]));
                        values.Add(datedValues[row]);
                    }
                }

                starts[security + 1] = days.Count;
            }
        }

        public override double Read(EvaluationContext frame, in SecurityAsOf subject)
        {
            int start = starts[subject.Security],
                end = starts[subject.Security + 1],
                low = start;
            for (var high = end; low < high; )
            {
                var middle = (low + high) / 2;
                (low, high) = days[middle] <= subject.Day ? (middle + 1, high) : (low, middle);
            }

            if (low < end)
            {
                frame.MayChangeOn(days[low]);
            }

            return low > start ? values[low - 1] : fixedValues?[subject.Security] ?? double.NaN;
        }
    }
}
