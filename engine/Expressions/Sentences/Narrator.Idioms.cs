using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

// This part has the patterns that English says better than word by word. Each means exactly what the plain wording does.
internal sealed partial class Narrator
{
    private const string EachOnes = "each one's ";

    private static string? Quantity(string symbol, Phrase amount) =>
        Operators.Relation(symbol, Sort.Figure) is var relation && symbol != "!="
            ? $"{(symbol == "==" ? "exactly" : relation)} {amount.Noun(Grip.Firm)}"
            : null;

    private Phrase WithIdioms(Word word, Use use, Phrase plain) =>
        (word.Receiver, word.Name, use.Arguments?.Length) switch
        {
            (Receiver.Series, "Count", 1) => plain with
            {
                Lead = Said(use, 0, "item").Lead is { } lead
                    ? $"the number of {use.Target!.Text} {Preposition(use.Target.Unit)} which {lead}"
                    : null,
                Parts = Said(use, 0, "item").Parts,
                Text = plain.Text.Replace("the number of the securities", "the number of securities", StringComparison.Ordinal),
                Compared = (symbol, count) =>
                    Quantity(symbol, count) is { } many
                        ? Throughout(use, many.Replace("less than", "fewer than", StringComparison.Ordinal))
                        : null,
            },
            (Receiver.Security, "HasStatus", _) when use.Subject.Moment.Unit == Unit.Month => Fill(
                new("{it} {had|did not have} the status {*:or} on {some|any} day of {period}", Sort.Condition),
                use
            ),
            (Receiver.Security, "Known", 1) when Said(use, 0, "") is { Sort: Sort.Condition } asked => new(
                $"it is known whether {asked.Clause}",
                Sort.Condition
            )
            {
                Negation = new($"it is unknown whether {asked.Clause}", Sort.Condition),
            },
            (Receiver.Security, "Min", 2) => Fill(new("the lower of {*}"), use),
            (Receiver.Security, "Max", 2) => Fill(new("the higher of {*}"), use),
            (Receiver.Series, "Sum" or "Average" or "Median" or "Min" or "Max", 1) when OwnFigure(use) is { } figure => plain with
            {
                Text = $"the {Statistic(word.Name)} {figure} of {use.Target!.Text}",
            },
            (Receiver.Series, "CountDistinct", 1) when OwnFigure(use) is { } figure => plain with
            {
                Text = $"the number of different {(figure == "issuer" ? "issuers" : $"values of {figure}")} among {use.Target!.Text}",
            },
            (Receiver.Series, "Count", 0) => plain with { Text = CountOf(use.Target!) },
            (Receiver.Series, "Any", 1) => Throughout(use, "at least one") with { Negation = Throughout(use, "none") },
            (Receiver.Series, "All", 1) => Throughout(use, "every one"),
            (Receiver.Series, "First" or "Last", 1) when use.Target!.Number is 1 => plain with
            {
                Text = $"{Argument(use, 0, "item", isLast: false)} {Preposition(use.Target.Unit)} {use.Target.Text}",
            },
            (_, _, 1) when plain.Sort == Sort.Series && use.Target is null && use.Said.GetValueOrDefault(0)?.Number is 1 => plain with
            {
                Text = plain.Text.Replace("last 1 ", "latest ", StringComparison.Ordinal),
                Number = 1,
            },
            (Receiver.Security, "Rank", 2) when view.When(use.Subject.Moment).Length == 0 => plain with
            {
                Compared = (symbol, place) =>
                    InTop(
                        use,
                        symbol,
                        place,
                        $" by {Argument(use, 0, "bare", isLast: false)} in {Argument(use, 1, "group", isLast: true)}"
                    ),
            },
            (Receiver.Security, "rank", null) when view.When(use.Subject.Moment).Length == 0 => plain with
            {
                Compared = (symbol, place) => InTop(use, symbol, place, ""),
            },
            _ => plain,
        };

    private static string Statistic(string name) =>
        name switch
        {
            "Sum" => "total",
            "Min" => "lowest",
            "Max" => "highest",
            _ => name.ToLowerInvariant(),
        };

    /// <summary>For "the total market value of the securities in X": the figure's name, if it is a plain one of each security.</summary>
    private string? OwnFigure(Use use) =>
        use is { Target.Unit: Unit.Security, Arguments: [{ Form: Form.Lambda, Parts: [{ Form: Form.Member }] }] }
        && Said(use, 0, "item") is { Sort: Sort.Figure, Text: var text }
        && text.StartsWith(EachOnes, StringComparison.Ordinal)
            ? text[EachOnes.Length..]
            : null;

    // A window leaves out the time before a listing, which is why anyone counts it.
    private string CountOf(Phrase series) =>
        series.Unit switch
        {
            Unit.Day or Unit.Month when !IsOfSeries && series.Subject is { } of =>
                $"the number of {series.Text} {Preposition(series.Unit)} which {view.It(of.Owner)} was listed",
            _ => $"the number of {series.Text}".Replace(
                "the number of the securities",
                "the number of securities",
                StringComparison.Ordinal
            ),
        };

    /// <summary>"At least 1% of its shares traded".</summary>
    private Phrase WithIdiomsOfColumn(Use use, Phrase plain)
    {
        if (use.Name != "volume" || view.When(use.Subject.Moment).Length > 0)
        {
            return plain;
        }

        var shares = Fill(Phrasebook.Columns["shares"], use).Text;
        return plain with
        {
            Compared = (symbol, other) =>
                other.ShareOf is var (share, whole) && whole.Text == shares && Quantity(symbol, share) is { } much
                    ? new($"{much} of {shares} traded", Sort.Condition)
                    : null,
        };
    }

    /// <summary>"In at least 9 of the last 12 months, ...".</summary>
    private Phrase Throughout(Use use, string many) =>
        Logic.Under($"{Preposition(use.Target!.Unit)} {many} of {use.Target.Text}", Said(use, 0, "item"));

    /// <summary>"It is in the top 200 by size".</summary>
    private Phrase? InTop(Use use, string symbol, Phrase place, string ranking) =>
        symbol is "<=" or ">" && place is { Number: not null, IsPercentage: false }
            ? new($"{view.It(use.Subject.Owner)} ranks {(symbol == ">" ? "outside" : "in")} the top {place.Text}{ranking}", Sort.Condition)
            : null;
}
