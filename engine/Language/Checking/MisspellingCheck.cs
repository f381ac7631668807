using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

/// <summary>Finds names in the rules that the data spells almost, but not quite, alike. They would match nothing, without a word.</summary>
internal static class MisspellingCheck
{
    public static List<Problem> In(Plan plan, Market market)
    {
        var found = new List<Problem>();
        foreach (
            var tests in plan
                .Editions.SelectMany(edition => edition.TextTests)
                .Where(test => test.Field.Definition.Table is FieldTable.Securities or FieldTable.Facts)
                .GroupBy(test => test.Field.Name)
        )
        {
            var held = Texts(market.Attributes.GetValueOrDefault(tests.Key))
                .Union(Texts(market.Facts.Columns.GetValueOrDefault(tests.Key)))
                .Order(StringComparer.Ordinal)
                .ToList();
            var unnamed = held.Except(tests.Select(test => test.Text)).ToList();
            foreach (var test in tests.DistinctBy(test => test.Text).Where(test => !held.Contains(test.Text)))
            {
                // Short codes and numbers are often one letter apart on purpose.
                var meant = unnamed.Find(text => LettersAndDigits(text) == LettersAndDigits(test.Text))
                    ?? (test.Text.Length < 5 || test.Text.Any(char.IsAsciiDigit) ? null : Spelling.Closest(test.Text, unnamed));
                if (meant is not null)
                {
                    found.Add(
                        Problem.Warning(
                            test.At,
                            $"no security has the {tests.Key} '{test.Text}', but some have '{meant}'",
                            "spell the rule and the data alike"
                        )
                    );
                }
            }
        }

        if (market.Lists.Count + market.Levels.Count > 0)
        {
            var indices = plan.Editions.SelectMany(edition => edition.Indices).ToList();
            foreach (
                var id in market
                    .Lists.Select(list => list.Index)
                    .Union(market.Levels.Select(level => level.Index))
                    .Except(indices.Select(index => new IndexId(index.Id)))
            )
            {
                var bare = LettersAndDigits(id.ToString());
                if (
                    indices.Find(index =>
                        LettersAndDigits(index.Id) == bare || LettersAndDigits(index.Definition.Name ?? index.Id) == bare
                    ) is
                    { Family: null } meant
                )
                {
                    var list = market.Lists.FirstOrDefault(list => list.Index == id);
                    found.Add(
                        Problem.Warning(
                            list?.At,
                            $"rows of {(list is null ? "levels" : "members")} are for '{id}', which is no index here, so they are not used",
                            $"did you mean '{meant.Id}'?"
                        )
                    );
                }
            }
        }

        return found;
    }

    private static IEnumerable<string> Texts(Column? column) => column?.Texts().Distinct().OfType<string>() ?? [];

    private static string LettersAndDigits(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
