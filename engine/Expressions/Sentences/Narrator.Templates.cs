using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

// This part fills in the template of a word's phrase.
internal sealed partial class Narrator
{
    private static string Preposition(Unit unit) =>
        unit switch
        {
            Unit.Day => "on",
            >= Unit.Security => "for",
            _ => "in",
        };

    private static string Counted(Phrase count, string unit) => $"{count.Noun(Grip.Firm)} {unit}{(count.Number is 1 ? "" : "s")}";

    private static string WordPattern(Phrase word) =>
        word.Literal?.Contains('*') == true ? English.Quoted(word.Literal.Replace('*', '…')) : word.Noun(Grip.Firm);

    [GeneratedRegex(@"\[([^\]~]*)(?:~([^\]]*))?\]")]
    private static partial Regex OptionalPart();

    [GeneratedRegex(@"\{([^}:]*)(?::([^}]*))?\}( ?)")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\{([1-9])")]
    private static partial Regex ArgumentNumber();

    [GeneratedRegex(@"\{([0-9*])(:item|:whole)?\}")]
    private static partial Regex ValuePlaceholder();

    private Phrase Fill(WordPhrase word, Use use)
    {
        var template = OptionalPart().Replace(word.Template, part => part.Groups[HasArguments(part.Groups[1].Value, use) ? 1 : 2].Value);
        var phrase = new Phrase(Text(template, word.Sort, use, isNegated: false), word.Sort);
        var last = use.Said.Count == 0 ? null : use.Said[use.Said.Keys.Max()];
        switch (word.Sort)
        {
            case Sort.Time:
                var moment = new Moment
                {
                    Unit = word.Unit!.Value,
                    From = use.Subject.Moment,
                    Description = phrase.Text,
                };
                return phrase with { Subject = use.Subject with { Moment = moment } };
            case Sort.Security:
                return phrase with { Subject = use.Subject with { Owner = new Owner { Description = phrase.Text } } };
            case Sort.Series:
                return phrase with { Subject = use.Subject, Unit = word.Unit ?? use.Target!.Unit };
            case Sort.Condition:
                return phrase with { Negation = new(Text(template, word.Sort, use, isNegated: true), Sort.Condition) };
        }

        // One that starts with a value, or ends in a clause, would run into the words on either side.
        var startsOpen =
            ValuePlaceholder().Match(template) is { Success: true, Index: 0 } && !template.Contains("{in}", StringComparison.Ordinal);
        var endsInClause = last?.Sort == Sort.Condition && template.EndsWith('}');
        var picksOne = use.Target?.Sort == Sort.Series && use.Name is "First" or "Last" or "Min" or "Max";
        return phrase with
        {
            Sort = picksOne && last?.Sort == Sort.Date ? Sort.Date : word.Sort,
            Grip =
                startsOpen || endsInClause ? Grip.Loose
                : use.Target is not null || ValuePlaceholder().IsMatch(template) ? Grip.Open
                : Grip.Firm,
        };
    }

    private static bool HasArguments(string part, Use use) =>
        ArgumentNumber().Matches(part).All(number => number.Groups[1].Value[0] - '0' <= (use.Arguments?.Length ?? 0));

    private string Text(string template, Sort sort, Use use, bool isNegated)
    {
        var (owner, moment) = use.Subject;

        // "The rank of the security at rank 10" reads better than a long possessive.
        var ownerFollows = owner.Description is not null && template.StartsWith("{its}", StringComparison.Ordinal);
        var text = Placeholder()
            .Replace(template, match => Filling(match) is { Length: > 0 } filling ? filling + match.Groups[3].Value : "");
        text += ownerFollows ? $" of {owner.Description}" : "";

        var tellsTime = template.Contains("{date}", StringComparison.Ordinal) || template.Contains("{period}", StringComparison.Ordinal);
        var isOfSubject = use.Target is null && sort is not (Sort.Time or Sort.Security) && !IsPure(use);
        var when = isOfSubject && !tellsTime ? view.When(moment) : "";
        return when.Length == 0 ? text
            : sort == Sort.Series ? $"{text} (as they stood{when})"
            : text + when;

        string Filling(Match match)
        {
            var (key, style) = (match.Groups[1].Value, match.Groups[2].Value);
            var isLast = match.Index + match.Length == template.Length;
            return key switch
            {
                "it" => view.It(owner),
                "its" => ownerFollows || (IsOfSeries && owner.Unit is null) ? "the" : view.Its(owner),
                "the" => view.IsPlain(owner) || IsOfSeries ? "the" : view.Its(owner),
                "to it" => view.IsPlain(owner) || (IsOfSeries && owner.Unit is null) ? "" : $" to {view.It(owner)}",
                "name" => use.Words,
                "date" => view.Date(moment),
                "period" => view.Period(moment),
                "in" => Preposition(use.Target!.Unit),
                "where" => $"{Preposition(use.Target!.Unit)} which",
                "0" => use.Target!.Noun(isLast ? Grip.Open : Grip.Firm),
                "*" => English.List(
                    [.. use.Arguments!.Select((_, i) => Argument(use, i, style, isLast: false))],
                    style.Length == 0 ? "and" : "or"
                ),
                [>= '1' and <= '9'] => Argument(use, int.Parse(key, CultureInfo.InvariantCulture) - 1, style, isLast),
                _ => key.Split('|')[isNegated ? 1 : 0],
            };
        }
    }

    // Arithmetic and a listing date are the same at any time.
    private static bool IsPure(Use use) =>
        use.Arguments is null
            ? use is { Name: "listed", Words: "" }
            : use.Name is "Date" or "TradingDayFrom" || Vocabulary.OfValues.Any(word => word.Name == use.Name);

    private string Argument(Use use, int position, string style, bool isLast)
    {
        if (use.Arguments?.ElementAtOrDefault(position) is not { } syntax)
        {
            return "nothing";
        }

        var isName = syntax.Form is Form.Name or Form.Text;
        switch (style)
        {
            case "group" or "level" when isName:
                return GroupName(syntax.Word);
            case "level" when syntax is { Form: Form.Member, Parts: [var index, var variant] }:
                return $"{GroupName(index.Word)} ({variant.Word} return)";
            case "schedule" when isName:
                return English.Quoted(Mention(MentionKind.Schedule, syntax.Word, Find(Definition.Schedules, syntax.Word)));
            case "name" when isName && (syntax.Form == Form.Text || use.Name == "Rate"):
                return syntax.Word.Replace('_', ' ');
            case "date" when syntax.Form == Form.Text:
                return Constant(syntax.Word).Text;
        }

        var phrase = Said(use, position, style);
        return style switch
        {
            ['#', .. var unit] => Counted(phrase, unit),
            ['±', .. var unit] => (phrase.Number < 0 ? Operators.Prefix("-", phrase) : phrase.NegativeOf) is { } back
                ? $"{Counted(back, unit)} before"
                : $"{Counted(phrase, unit)} after",
            "word" => WordPattern(phrase),
            "whole" => phrase.Noun(phrase.EndsOpen || phrase.Grip == Grip.Open ? Grip.Open : Grip.Sum),
            "item" or "member" when phrase.Sort == Sort.Condition && TakesCondition(use) => use.Name == "Where"
                ? phrase.Text
                : phrase.Clause,
            _ => phrase.Noun(isLast ? Grip.Open : Grip.Firm),
        };
    }

    private static bool TakesCondition(Use use) => use.Name is "Where" or "Count" or "Any" or "All" or "Weight";

    private Phrase Said(Use use, int position, string style)
    {
        if (!use.Said.TryGetValue(position, out var phrase))
        {
            var syntax = use.Arguments![position];
            use.Said[position] = phrase = style switch
            {
                "bare" => SayOf(Owner.Anyone, syntax),
                "member" => SayOf(new Owner(), syntax),
                "item" => Item(use, syntax),
                _ => Say(syntax),
            };
        }

        return phrase;
    }

    private Phrase Item(Use use, Syntax lambda)
    {
        if (lambda is not { Form: Form.Lambda, Parts: [var body] })
        {
            return Say(lambda);
        }

        var outer = view;
        view = view.Enter(lambda.Word, use.Target!, isFigure: !TakesCondition(use));
        var phrase = TakesCondition(use) ? Condition(body) : Say(body);
        view = outer;
        return phrase;
    }
}
