using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>An edition's rules for a factsheet's reader, who cannot look a parameter up: each is shown as its value in this run.</summary>
internal sealed partial class RuleWording(EditionPlan edition)
{
    private readonly RuleLines lines = new(edition.Definition, edition.Parameters);

    public string Text(Scalar expression) => Text(expression.Text);

    public string Words(Scalar expression) => AsWords(expression) ?? Figure(expression);

    /// <summary>A product of names reads as words, such as "market value × free float". Null for any other formula.</summary>
    public string? AsWords(Scalar expression)
    {
        var text = Text(expression);
        if (WeightInIndex().Match(text) is { Success: true } weight)
        {
            return $"the weights of {weight.Groups[1].Value}";
        }

        var names = text.Split('*', StringSplitOptions.TrimEntries).ToList();
        if (!names.TrueForAll(name => name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')))
        {
            return null;
        }

        if (names.Contains("close") && names.Remove("shares"))
        {
            names.Remove("fx");
            names[names.IndexOf("close")] = "market value";
        }

        return string.Join(" × ", names).Replace('_', ' ');
    }

    /// <summary>A number as its value, and any other figure as the printed rulebook words it.</summary>
    public string Figure(Scalar expression) => lines.Writer.Bare(AsFormula(expression)).Text;

    public string Sentence(Scalar expression) => lines.Writer.Of(AsFormula(expression)).Full;

    /// <summary>The printed rulebook's sentences about a section.</summary>
    public IEnumerable<(string Title, Cell Statement)> Lines(Section section, string title) =>
        lines.Of(section, title).Where(line => line.Statement.Parts is not null).Select(line => (line.Title.Text, line.Statement));

    /// <summary>Such as "first trading day of January and July".</summary>
    public string When(string schedule)
    {
        var definition = Schedule(schedule);
        var day = definition.Day.Text.Trim();
        var months = English.List(definition.Months.Select(month => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName((int)month)));
        var namesItsOwnRhythm = day.Split(' ').Any(word => word.ToLowerInvariant() is "every" or "each");
        return (namesItsOwnRhythm, months) switch
        {
            (true, "") => day,
            (true, _) => $"{day} in {months}",
            (false, "") => $"{day} of each month",
            _ => $"{day} of {months}",
        };
    }

    public ScheduleDefinition Schedule(string name) => edition.Definition.Schedules.First(schedule => schedule.Id == name).Value;

    [GeneratedRegex("""^Weight\("?([^()"]+)"?\)$""")]
    private static partial Regex WeightInIndex();

    // A quoted text, or a name that is no part of another's.
    [GeneratedRegex("""("[^"]*")|(?<![\w.])\w+""")]
    private static partial Regex TextsAndNames();

    private static Formula AsFormula(Scalar expression) => expression as Formula ?? new(expression.Text, expression.At);

    private string Text(string expression) =>
        TextsAndNames().Replace(expression.Trim(), match => edition.Parameters.GetValueOrDefault(match.Value, match.Value));
}
