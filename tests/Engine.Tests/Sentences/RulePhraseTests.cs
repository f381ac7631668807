using System.Text.RegularExpressions;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sentences;

public sealed partial class RulePhraseTests
{
    // These are worded as a whole, or by the page itself.
    private static readonly Type[] WordedInCode =
    [
        typeof(Compound),
        typeof(CaseDefinition),
        typeof(ConstraintDefinition),
        typeof(EventDefinition),
        typeof(ParameterDefinition),
    ];

    [Fact]
    public void Every_key_has_a_phrase_and_every_phrase_names_real_keys()
    {
        var kinds = typeof(Cited)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Cited)) && !type.IsAbstract && !WordedInCode.Any(type.IsAssignableTo))
            .ToList();

        Assert.Contains(typeof(CapDefinition), kinds);
        Assert.All(kinds, kind =>
        {
            var keys = LanguageDescription.Of(kind).Keys.Where(key => key.Property.DeclaringType != typeof(Cited)).ToList();
            var named = RulePhrases
                .Of(kind, default)
                .SelectMany(phrase => Slot().Matches(phrase))
                .Select(slot => slot.Groups[1].Value)
                .ToList();
            Assert.Empty(named.Except(keys.Select(key => key.Name)));
            Assert.Empty(keys.Where(key => key.Shape.Innermost.Kind != ShapeKind.Section).Select(key => key.Name).Except(named));
        });
    }

    [Theory]
    [InlineData("15th", "on the 15th of each month")]
    [InlineData("every Monday", "on every Monday")]
    [InlineData("2 trading days after the 15th", "on the day 2 trading days after the 15th of each month")]
    [InlineData("at the close on the third Friday", "after the close of the third Friday of each month")]
    [InlineData("each published list", "on the date of each published list")]
    public void A_schedule_reads_as_part_of_a_sentence(string day, string words) =>
        Assert.Equal(words, ScheduleWords.When(new ScheduleDefinition { Day = new(day, new Location("")) }));

    [GeneratedRegex(@"\{[!?]?(\w+)")]
    private static partial Regex Slot();
}
