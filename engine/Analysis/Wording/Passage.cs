using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>The sentences about one section as they are written, with the names and expressions that they rest on.</summary>
internal sealed class Passage(SentenceWriter writer)
{
    private readonly List<string> sentences = [];
    private int ended;

    public SentenceWriter Writer => writer;

    public MethodologyDefinition Edition => writer.Definition;

    /// <summary>All of it on one line.</summary>
    public string Text => string.Join(' ', sentences);

    /// <summary>The same in paragraphs, with long conditions as lists.</summary>
    public List<Point> Points { get; } = [];

    public List<Mention> Mentions { get; } = [];

    public List<Formula> Formulas { get; } = [];

    public void Add(string sentence) => Add(sentence, new Point(sentence));

    /// <summary>A sentence that ends in an expression.</summary>
    public void Add(string start, Formula end)
    {
        var sentence = Read(end, writer.Of(end));
        Add(English.Capital($"{start}{sentence.Text}."), Listed(start, sentence));
    }

    public void Add(string sentence, Point laidOut)
    {
        sentences.Add(sentence);
        if (Points.Count > ended && Points[^1] is { Items.Count: 0 } open)
        {
            Points[^1] = laidOut with { Text = $"{open.Text} {laidOut.Text}" };
        }
        else
        {
            Points.Add(laidOut);
        }
    }

    public void EndParagraph() => ended = Points.Count;

    public Point Listed(string start, Formula end) => Listed(start, Read(end, writer.Of(end)));

    /// <summary>Of one security: "its free float".</summary>
    public string Say(Formula formula) => Read(formula, writer.Of(formula)).Text;

    /// <summary>Of none in particular: "free float".</summary>
    public string Bare(Formula formula) =>
        writer.Of(formula).IsCondition ? $"whether {Say(formula)}" : Read(formula, writer.Bare(formula)).Text;

    /// <summary>Universes and indices, as a sentence calls them.</summary>
    public string Groups(IEnumerable<Scalar> names, string last = "and") => English.List([.. names.Select(name => Group(name.Text))], last);

    /// <summary>Null if the edition declares none of that name.</summary>
    public ScheduleDefinition? Schedule(string id)
    {
        var schedule = Edition.Schedules.FirstOrDefault(named => named.Id == id)?.Value;
        if (schedule is not null)
        {
            Mentions.Add(new(MentionKind.Schedule, id, SentenceWriter.NameOf(id, schedule)));
        }

        return schedule;
    }

    /// <summary>Such as "on the first trading day of January and July".</summary>
    public string Days(Scalar schedule) =>
        Schedule(schedule.Text) is { } found
            ? ScheduleWords.When(found)
            : $"on the {English.Quoted(English.Words(schedule.Text))} schedule";

    private static Point Listed(string start, Sentence sentence) =>
        sentence.IsBetterAsList
            ? new(English.Capital($"{start}{sentence.Lead}:"), [.. sentence.Parts.Select(part => Listed("", part))])
            : new(English.Capital($"{start}{sentence.Text}."));

    private string Group(string id)
    {
        if (Edition.Universes.FirstOrDefault(named => named.Id == id) is not { } universe)
        {
            return id.Replace('_', ' ');
        }

        Mentions.Add(new(MentionKind.Universe, id, SentenceWriter.NameOf(id, universe.Value)));
        return $"the {English.Quoted(Mentions[^1].Words)} universe";
    }

    private Sentence Read(Formula formula, Sentence sentence)
    {
        Formulas.Add(formula);
        Mentions.AddRange(sentence.Mentions);
        return sentence;
    }
}
