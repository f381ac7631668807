using System.Globalization;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication;
using MethodologyEngine.Publication.Inputs;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>A record's inputs from one evening to the next, without its file.</summary>
internal sealed class Evenings
{
    private readonly List<DateOnly> earlier = [];

    public Evenings(Plan plan, Market first, RunSettings settings = null)
    {
        (Plan, Settings) = (plan, settings ?? new RunSettings());
        (Parts, Through) = (MarketParts.Of(first, Read), LastDay(first));
    }

    public Plan Plan { get; set; }

    public RunSettings Settings { get; }

    public InputsRead Read => InputsRead.Of([Plan], Settings.Assumed);

    public IReadOnlyList<InputPart> Parts { get; private set; }

    public DateOnly Through { get; set; }

    public static DateOnly LastDay(Market market) => market.Calendar[market.Calendar.LastDay];

    /// <summary>Every bit of every level and divisor up to a day.</summary>
    public static List<string> Levels(RunResult result, DateOnly through) =>
        [
            .. from series in result.Levels
            from day in series.Dates.Index()
            where day.Item <= through
            let level = series.Exact[day.Index].ToString("R", CultureInfo.InvariantCulture)
            select $"{series.Index} {series.Variant} {series.Currency} {day.Item.Iso()} {level}",
        ];

    public static string Shown(Correction correction) =>
        $"{correction.Date.Iso()} {correction.Table} {correction.Subject} {correction.Column}: {correction.Used ?? "-"} > {correction.Now ?? "-"}"
        + (correction.CountsFrom is { } from ? $" from {from.Iso()}" : "");

    public RunResult Run(Market market) => Calculator.Run(Plan, market, Settings);

    /// <summary>Leaves the record as it is.</summary>
    public MarketSplice Splice(Market current, DateOnly through) =>
        MarketSplice.Of(Parts, current, through, Read, new PastEvenings([.. earlier, Through], Through));

    /// <summary>What a restatement from the first day would use.</summary>
    public Market Restated(Market current) => Splice(current, DateOnly.MinValue).Market;

    public MarketSplice Close(Market current)
    {
        var splice = Splice(current, Through);
        earlier.Add(Through);
        (Parts, Through) = (splice.Parts, LastDay(splice.Market));
        return splice;
    }
}
