using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Says once, above a table of moves, which figures and terms change. Its rows refer to those by number.</summary>
/// <param name="all">Those of every table, so that a note has one number throughout the paper.</param>
internal sealed class DetailNotes(IEnumerable<Mover> all)
{
    private readonly List<string> details = [.. DetailsOf(all.Select(mover => mover.Story))];

    public IEnumerable<Block> For(IEnumerable<Mover> movers) =>
        NumbersOf(movers.Select(mover => mover.Story))
            .Select(number => new Paragraph($"Note {Shown.Number(number)}. What changes: {details[number - 1]}.", IsAside: true));

    /// <summary>The changed rule, with the numbers of its notes.</summary>
    public string Marked(MoveStory story) =>
        NumbersOf([story]).Select(number => Shown.Number(number)).ToList() switch
        {
            [] => story.Rule,
            [var only] => $"{story.Rule} (note {only})",
            var several => $"{story.Rule} (notes {Prose.Listed(several, last: story.Conjunction)})",
        };

    private static IEnumerable<string> DetailsOf(IEnumerable<MoveStory> stories) =>
        stories.SelectMany(story => story.Details).Select(detail => detail.Words).Distinct();

    private IEnumerable<int> NumbersOf(IEnumerable<MoveStory> stories) =>
        DetailsOf(stories).Select(detail => details.IndexOf(detail) + 1).Order();
}
