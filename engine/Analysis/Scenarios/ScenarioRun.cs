using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>
/// A scenario's results, as expectations ask about them. A day, index or symbol that the run does not have is a
/// mismatch, so that a slip of the pen cannot make `excludes` pass.
/// </summary>
internal sealed class ScenarioRun(ScenarioCase one, RunResult result, Market market)
{
    private readonly ScenarioDefinition scenario = one.Scenario.Definition;
    private readonly HashSet<string> symbols = [.. market.Symbols];

    public RunResult Result => result;

    public Market Market => market;

    public bool IsReviewAlone => scenario.Review is not null;

    public List<Mismatch> Mismatches { get; } = [];

    public void Expect(bool holds, Location at, string what, string expected, string actual)
    {
        if (!holds)
        {
            Mismatches.Add(new Mismatch(at, what, expected, actual));
        }
    }

    public IReadOnlyList<string> Symbols(IReadOnlyList<Scalar> written)
    {
        var all = Ranges.Symbols(written);
        if (all.Where(symbol => !symbols.Contains(symbol)).ToList() is { Count: > 0 } unknown)
        {
            Expect(false, written[0].At, "the symbols", "securities of the market", $"it has no {Ranges.Show(unknown)}");
        }

        return all;
    }

    /// <summary>Null, with a mismatch, when the run did not give the index.</summary>
    public IndexId? Index(Scalar? written, Location at)
    {
        var ids = result.Indices.Select(index => index.Id).ToList();
        var implied =
            scenario.Index is [var named] ? IndexId.Parse(named.Text)
            : ids is [var only] ? only
            : null;
        var id = (written is null ? implied : IndexId.Parse(written.Text))
            ?? throw new ProblemException(
                at,
                "this expectation does not say which index it is about",
                $"add 'index', with one of: {string.Join(", ", ids)}"
            );

        var reason = result.Skipped.FirstOrDefault(skipped => skipped.Index == id.Declaration)?.Reason;
        var isKnown = ids.Contains(id) || (reason is null && IsWantedButEmpty(id));
        Expect(
            isKnown,
            written?.At ?? at,
            $"the index {id}",
            "it is calculated",
            reason is null ? $"the run gave {(ids.Count == 0 ? "none" : string.Join(", ", ids))}" : $"it was skipped: {reason}"
        );
        return isKnown ? id : null;
    }

    public bool IsSeries(IndexId id) => one.Source.Editions.Any(edition => edition.Series.Any(series => series.Id == id.ToString()));

    // The results leave out an index that never had a member, and a series that never had a level.
    private bool IsWantedButEmpty(IndexId id)
    {
        var asked = scenario.Index ?? [];
        if (asked.Count > 0 && !asked.Any(index => index.Text == id.Declaration))
        {
            return false;
        }

        return one
            .Source.Editions.Where(edition => asked.Count > 0 || edition.Publish.Count == 0)
            .Any(edition =>
                edition.Indices.Any(index => index.Id == id.Declaration && (index.Value.Family is not null) == id.IsOfFamily)
                || edition.Series.Any(series => series.Id == id.ToString())
            );
    }

    /// <summary>Null, with a mismatch, when it is no trading day of the run.</summary>
    public DateOnly? Day(ExpectedOnDay expected)
    {
        var (first, last) = scenario.Review is { } review ? (review, review) : (result.From, result.To);
        var day = expected.Date ?? last;
        var isInRun =
            day >= first && day <= last && (scenario.Review is not null || market.Calendar[market.Calendar.OnOrAfter(day)] == day);
        Expect(
            isInRun,
            expected.At,
            $"the date {day.Iso()}",
            "a trading day of the run",
            $"the run covers the trading days from {first.Iso()} to {last.Iso()}"
        );
        return isInRun ? day : null;
    }

    public (IndexId Index, DateOnly Day)? Place(ExpectedOnDay expected) =>
        (Index(expected.Index, expected.At), Day(expected)) is ({ } index, { } day) ? (index, day) : null;

    public IEnumerable<string> Members(IndexId index, DateOnly day) =>
        scenario.Review is null
            ? result.Weights.Where(row => row.Date == day && row.Index == index).Select(row => row.Symbol)
            : LatestReview(index, day).Where(row => !row.IsReserve).Select(row => row.Symbol);

    public IEnumerable<string> Reserves(IndexId index, DateOnly day) =>
        scenario.Review is null
            ? result.Reserves.Where(list => list.Index == index && list.Date <= day).MaxBy(list => list.Date)?.Symbols ?? []
            : LatestReview(index, day).Where(row => row.IsReserve).Select(row => row.Symbol);

    public IEnumerable<ReviewRow> LatestReview(IndexId index, DateOnly day) =>
        result.Reviews.Where(row => row.Index == index && row.Date <= day).GroupBy(row => row.Date).MaxBy(review => review.Key)
        ?? Enumerable.Empty<ReviewRow>();
}
