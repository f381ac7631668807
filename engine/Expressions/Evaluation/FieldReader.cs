using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Reads an edition's fields: from the data, else from an assumed value, else from the declared default.</summary>
/// <param name="standIns">Gets each assumed value and default that is used.</param>
internal sealed class FieldReader(MarketView view, IReadOnlyDictionary<string, string> assumed, Dictionary<string, StandIn> standIns)
{
    private static readonly FieldSource Unopened = FieldSource.Always(double.NaN);

    // By the fields' positions, since reading a field is the innermost step of every rule.
    private OpenField?[] opened = [];

    public bool HasAssumptions => assumed.Count > 0;

    /// <summary>Whether a value is assumed for something that a term reads.</summary>
    public bool AssumesAnyOf(Needs needs) =>
        needs.Named(NeedKind.Field).Any(assumed.ContainsKey) || (needs.ReadsRates && assumed.ContainsKey(CurrencyHistory.Column));

    public RuleValue Read(EvaluationContext context, Field field, in SecurityAsOf asOf)
    {
        if (context.HasGap)
        {
            return RuleValue.Unknown(field.Name);
        }

        if (context.Inputs?.Trades is { } trades && field.Name == "close" && asOf.Day == trades.Day && trades.LastTrade(asOf.Security) > 0)
        {
            return trades.LastTrade(asOf.Security);
        }

        var open = Open(field);
        if (open.Gap is { } gap)
        {
            return context.Report(gap);
        }

        var value = open.Source.Read(context, asOf);
        return value.IsUnknown ? DefaultOf(field) : value;
    }

    /// <summary>Unknown, and no gap, when the data has no such column.</summary>
    public RuleValue ReadIfPresent(EvaluationContext context, Field field, in SecurityAsOf asOf) =>
        Open(field).Gap is null ? Read(context, field, asOf) : RuleValue.Unknown(field.Name);

    /// <summary>Reads a run of priced days at once, where the table allows it.</summary>
    public bool TryFill(Field field, int security, int first, Span<double> days) =>
        field.Default is null && Open(field).Source.TryFill(security, first, days);

    /// <summary>
    /// Reads what the table itself holds, and reports nothing. Opening a field can fail, or take down an assumption, so every
    /// figure is unknown until some rule has really read it.
    /// </summary>
    public FieldSource SourceIfOpen(Field field) =>
        opened.ElementAtOrDefault(field.Position) is { } open && ReferenceEquals(open.Field, field) ? open.Source : Unopened;

    private RuleValue DefaultOf(Field field)
    {
        if (field.Default is not { } value)
        {
            return RuleValue.Unknown(field.Name);
        }

        if (!standIns.ContainsKey(field.Name))
        {
            standIns[field.Name] = new StandIn(field.Name, field.Definition.Default!.Text, IsAssumed: false);
        }

        return value;
    }

    private OpenField Open(Field field)
    {
        if (field.Position >= opened.Length)
        {
            Array.Resize(ref opened, field.Position + 16);
        }

        // An event of the edition before may still be waiting, and its fields have other positions.
        var known = opened[field.Position];
        return ReferenceEquals(known?.Field, field) ? known : opened[field.Position] = Find(field);
    }

    private OpenField Find(Field field)
    {
        if (FieldSource.Find(view, field) is { } source)
        {
            return new OpenField(field, source, null);
        }

        if (assumed.TryGetValue(field.Name, out var text) && Literals.TryRead(text, field.Definition.Type, out var value))
        {
            standIns[field.Name] = new StandIn(field.Name, text, IsAssumed: true);
            return new OpenField(field, FieldSource.Always(value), null);
        }

        return new OpenField(field, FieldSource.Always(double.NaN), field.GapIn(view, assumed));
    }

    private sealed record OpenField(Field Field, FieldSource Source, DataGap? Gap);
}
