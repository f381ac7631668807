using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The record's rules and data up to a day, and today's after it.</summary>
/// <param name="Parts">What the record must keep to give the same again.</param>
/// <param name="Corrections">Where today's differ up to that day.</param>
internal sealed record SplicedInputs(Plan Plan, Market Market, IReadOnlyList<InputPart> Parts, IReadOnlyList<Correction> Corrections)
{
    /// <summary>All of today's, and the record's only for the days before today's data starts.</summary>
    public static SplicedInputs OfCurrent(RecordContents record, PublishRequest request)
    {
        var plan = request.Methodology.Plan;
        var (current, read) = (request.Data.For([plan], request.Settings.Cancellation), InputsRead.Of([plan], request.Settings.Assumed));
        var rules = KeptRules.Of(request.Methodology);
        if (record.IsEmpty)
        {
            return new(plan, current, [.. rules, .. MarketParts.Of(current, read)], []);
        }

        var data = MarketSplice.Of(record.Parts, current, DateOnly.MinValue, read, KeptEvenings.Of(record));
        return new(plan, data.Market, [.. rules, .. data.Parts], []);
    }

    public static SplicedInputs After(DateOnly through, RecordContents record, PublishRequest request)
    {
        var settings = request.Settings;
        var calendar = request.Data.For([request.Methodology.Plan], settings.Cancellation).Calendar;
        var nextDay = calendar[calendar.OnOrAfter(through.AddDays(1))];
        var rules = RulesSplice.Of(record.Parts, request.Methodology, settings.From!.Value, through, nextDay > through ? nextDay : null);
        Plan[] plans = [rules.Plan, request.Methodology.Plan];
        var data = MarketSplice.Of(
            record.Parts,
            request.Data.For(plans, settings.Cancellation),
            through,
            InputsRead.Of(plans, settings.Assumed),
            KeptEvenings.Of(record)
        );
        return new(
            rules.Plan,
            data.Market,
            [.. rules.Parts, .. data.Parts, .. KeptEvenings.FirstOpen(data.Corrections, record)],
            [.. rules.Corrections, .. data.Corrections]
        );
    }

    public Replay Run(RunSettings settings) => new(Plan, Market, settings);
}
