using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>Phrases that the summaries share.</summary>
internal static class Wording
{
    public const string MadeUp = "The data is the built-in market, which is made up. Give your own with --data.";

    /// <summary>The first few, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names, int most = 6) =>
        names.Count <= most + 1 ? string.Join(", ", names) : $"{string.Join(", ", names.Take(most))} and {names.Count - most} more";

    public static string Title(CompletedRun run) => run.Methodology.Title(run.EditionsInForce);

    /// <summary>The lines under a title that say what stands in for real data.</summary>
    public static void SayCaveats(CompletedRun run, Terminal terminal)
    {
        if (run.IsMadeUp)
        {
            terminal.Say(MadeUp);
        }

        if (run.Result.WarmedUpFrom is { } first)
        {
            terminal.Say($"Warmed up from {first.Iso()}.");
        }

        foreach (var kind in run.Result.StandIns.GroupBy(standIn => standIn.IsAssumed))
        {
            terminal.Say(
                $"{(kind.Key ? "Assumed" : "Defaults that stood in for missing data")}: "
                    + $"{string.Join(", ", kind.Select(standIn => $"{standIn.Field} = {standIn.Value}"))}"
            );
        }

        foreach (var note in run.HindsightNotes)
        {
            terminal.Say($"{Hindsight.Heading}. {note.Text}");
        }
    }

    /// <summary>The symbols that a review brought in and put out. Null for the first list of an index.</summary>
    public static Moves? MovesAt(ReviewTrace review, Market market)
    {
        return !review.Verdicts.AreOfFirstList
            ? new(
                review.Date,
                Symbols(verdict => verdict is { Role: Role.Member, WasMember: false }),
                Symbols(verdict => verdict is { Role: not Role.Member, WasMember: true })
            )
            : null;

        List<string> Symbols(Func<Verdict, bool> moves) =>
            [
                .. review
                    .Verdicts.OnEitherList()
                    .Where(moves)
                    .Select(verdict => market.Securities[verdict.Security].SymbolOn(review.Date))
                    .Order(StringComparer.Ordinal),
            ];
    }
}

internal sealed record Moves(DateOnly Date, List<string> Joined, List<string> Left)
{
    public bool IsEmpty => Joined.Count + Left.Count == 0;
}
