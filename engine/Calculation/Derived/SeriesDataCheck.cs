using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Finds the levels and rates that series read and the data lacks altogether. It calculates nothing.</summary>
internal static class SeriesDataCheck
{
    /// <param name="areNamed">Whether the user asked for these series, so that one which cannot be calculated is an error.</param>
    public static IReadOnlyList<Problem> Of(Plan plan, Market market, SeriesChoice choice, bool areNamed)
    {
        var (problems, published) = (new ProblemList(), new PublishedSeries(market, plan.Editions[0].Definition.Currency));
        foreach (var series in plan.Editions.SelectMany(edition => edition.Series).Where(series => choice.Needed.Contains(series.Id)))
        {
            try
            {
                foreach (var gap in Gaps(series, market, published))
                {
                    var (at, message) = (series.Definition.At, $"series {series.Id}: {gap.Reason}");
                    problems.Add(
                        areNamed && gap.IsOfEveryDay ? Problem.Error(at, message, gap.Hint) : Problem.Warning(at, message, gap.Hint)
                    );
                }
            }
            catch (ProblemException badTable)
            {
                problems.AddRange(badTable.Problems);
            }
        }

        return problems.All;
    }

    public static DataGap LacksRate(Market market, string name)
    {
        var hint = Spelling.Hint(name, market.RateNames) ?? "add a table `rates`, with the columns date, name and value";
        return new DataGap("value", $"the rates table has no {name}", hint) { IsOfEveryDay = true };
    }

    private static IEnumerable<DataGap> Gaps(SeriesPlan series, Market market, PublishedSeries published)
    {
        foreach (var source in series.Reads.Where(source => source.Kind == SourceKind.Published && published.Of(source) is null))
        {
            yield return published.Lack(source);
        }

        foreach (var name in series.Needs.Named(NeedKind.NamedRate).Where(name => !market.NamedRates.ContainsKey(name)))
        {
            yield return LacksRate(market, name);
        }

        // Which currencies it reads shows only in a run, and there may be none.
        foreach (var column in series.Needs.Named(NeedKind.FxColumn))
        {
            if ((column == SourceWords.ForwardColumn ? market.Forwards : market.Rates).Count == 0)
            {
                var kind = column == SourceWords.ForwardColumn ? "forward" : "exchange";
                yield return new DataGap(column, $"the data has no {kind} rates", $"add them to fx, in the column `{column}`");
            }
        }
    }
}
