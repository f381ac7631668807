using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>Walks one expression's syntax as the binder does, and words it. This part finds what each name means.</summary>
internal sealed partial class Narrator(SentenceWriter writer, Formula formula, List<Mention> mentions)
{
    private const int LongestExpansion = 70;
    private Viewpoint view = new(new Subject(new Owner(), new Moment()));
    private string[] expanding = [];

    public SeriesDefinition? Series { get; init; }

    public bool IsOfSeries { get; init; }

    private MethodologyDefinition Definition => writer.Definition;

    public Phrase Say(Syntax syntax) =>
        syntax switch
        {
            { Form: Form.Brackets, Parts: [var inner] } => Say(inner),
            { Form: Form.Number } => Constant(TextOf(syntax)),
            { Form: Form.Text } => TextConstant(syntax.Word),
            { Form: Form.True or Form.False } => Truth(syntax.Form == Form.True),
            { Form: Form.Name } => Member(view.Own, syntax.Word, null),
            { Form: Form.Member, Parts: [var receiver, var name] } => MemberOf(receiver, name.Word, null),
            { Form: Form.Call, Parts: [{ Form: Form.Name } name, var arguments] } => Member(view.Own, name.Word, arguments.Parts),
            { Form: Form.Call, Parts: [{ Form: Form.Member, Parts: [var receiver, var name] }, var arguments] } => MemberOf(
                receiver,
                name.Word,
                arguments.Parts
            ),
            { Form: Form.Lookup, Parts: [var name, var key] } => Lookup(name.Word, Say(key)),
            { Form: Form.Prefix, Parts: [var operand] } => Operators.Prefix(syntax.Word, Say(operand)),
            { Form: Form.Binary, Word: "&&" or "||" } => Logic.Join(syntax.Word == "&&", [.. Chain(syntax, syntax.Word).Select(Condition)]),
            { Form: Form.Binary, Parts: [var left, var right] } => Operators.Binary(syntax.Word, Say(left), Say(right)),
            { Form: Form.Choice } => Choice(syntax),
            { Form: Form.Is, Parts: [var value, var pattern] } => Patterns.Test(Say(value), pattern, Say),
            _ => new(TextOf(syntax)),
        };

    /// <summary>Words a figure that is worked out for each security of a group, apart from the lambdas around it.</summary>
    public Phrase SayOf(Owner owner, Syntax syntax) =>
        new Narrator(writer, formula, mentions) { view = new Viewpoint(new Subject(owner, new Moment())) }.Say(syntax);

    /// <summary>Where the reader stands inside this statistic's lambdas, such as in one of its months.</summary>
    public Viewpoint Inside(Syntax statistic) =>
        statistic is { Form: Form.Call, Parts: [{ Form: Form.Member, Parts: [var series, _] }, _] }
        && Say(series) is { Sort: Sort.Series } items
            ? Variables(statistic).Distinct().Reverse().Aggregate(view, (outer, name) => outer.Enter(name, items, isFigure: false))
            : view;

    /// <summary>Words a piece of a lambda that another expression has.</summary>
    public Phrase SayFrom(Viewpoint inside, Syntax syntax)
    {
        view = inside;
        return Say(syntax);
    }

    private static IEnumerable<string> Variables(Syntax call) =>
        call is { Form: Form.Call, Parts: [{ Form: Form.Member, Parts: [var series, _] }, var arguments] }
            ? arguments.Parts.Where(part => part.Form == Form.Lambda).Select(lambda => lambda.Word).Concat(Variables(series))
            : [];

    private static Syntax Unbracketed(Syntax syntax) => syntax is { Form: Form.Brackets, Parts: [var inner] } ? Unbracketed(inner) : syntax;

    private static IEnumerable<Syntax> Chain(Syntax syntax, string symbol) =>
        Unbracketed(syntax) is { Form: Form.Binary } binary && binary.Word == symbol
            ? binary.Parts.SelectMany(part => Chain(part, symbol))
            : [syntax];

    private static Phrase TextConstant(string text) => new(text.Length == 0 ? "empty" : English.Text(text)) { Literal = text };

    private static Phrase Truth(bool value) => new(value ? "always" : "never", Sort.Condition) { Number = value ? 1 : 0 };

    private static Phrase Constant(string text) =>
        Dates.TryParseIso(text, out var date) ? new(English.Date(date), Sort.Date)
        : !Decimals.TryParse(text, out var number) ? TextConstant(text)
        : new(text.Contains('%') ? English.Percentage(number) : English.Number(number)) { Number = number };

    private static T? Find<T>(IEnumerable<Named<T>> declared, string id)
        where T : class => declared.FirstOrDefault(one => one.Id == id)?.Value;

    private string TextOf(Syntax syntax) => formula.Text[syntax.Start..syntax.End];

    private Phrase Condition(Syntax syntax) => Logic.AsCondition(Say(syntax));

    private Phrase Choice(Syntax choice)
    {
        List<(Phrase When, Phrase Then)> cases = [];
        for (; choice is { Form: Form.Choice, Parts: [var when, var then, var rest] }; choice = Unbracketed(rest))
        {
            cases.Add((Condition(when), Say(then)));
        }

        return Logic.Cases(cases, Say(choice));
    }

    private Phrase MemberOf(Syntax receiver, string name, Syntax[]? arguments)
    {
        if (receiver.Form == Form.Name && view.Variable(receiver.Word) is { } item)
        {
            return Member(item, name, arguments);
        }

        var target = Say(receiver);
        if (target is { Sort: Sort.Time or Sort.Security, Subject: { } other })
        {
            return Member(other, name, arguments);
        }

        Receiver[] receivers = target.Sort == Sort.Series ? [Receiver.Series] : [Receiver.Date, Receiver.Text];
        return Word(receivers, new Use(name, target.Subject ?? view.Own, target, arguments));
    }

    // The methodology's own names come before the vocabulary's, as they do in the binder.
    private Phrase Member(Subject subject, string name, Syntax[]? arguments)
    {
        var use = new Use(name, subject, null, arguments);
        return (arguments is null ? Declared(use) : Function(name, arguments))
            ?? Word(IsOfSeries ? [Receiver.Day, Receiver.Security] : [Receiver.Security, Receiver.Day], use);
    }

    private Phrase Word(Receiver[] receivers, Use use)
    {
        var word = receivers
            .SelectMany(Vocabulary.For)
            .FirstOrDefault(known => known.Name == use.Name && known.IsCalled == use.Arguments is not null);
        if (word is null || Phrasebook.Of(word) is not { } phrase)
        {
            string[] given = [.. (use.Arguments ?? []).Select(Say).Prepend(use.Target).OfType<Phrase>().Select(one => one.Noun(Grip.Firm))];
            return new(English.Words(use.Name) + (given.Length == 0 ? "" : $" of {English.List(given, "and")}"));
        }

        return WithIdioms(word, use, Fill(phrase, use));
    }

    private Phrase? Declared(Use use)
    {
        var id = use.Name;
        if (Definition.Parameters.FirstOrDefault(one => one.Id == id) is { } parameter)
        {
            return Parameter(parameter);
        }

        if ((Find(Series?.Measures ?? [], id) ?? Find(Definition.Measures, id)) is { } measure)
        {
            return Measure(measure, use);
        }

        if (Find(Definition.States, id) is { } state)
        {
            return Named(MentionKind.State, state, Sort.Condition, use);
        }

        if (Find(Definition.Peers, id) is { } peers)
        {
            var name = English.Quoted(Mention(MentionKind.Peers, id, peers));
            return Fill(new("the securities in {its} peer group {name}", Sort.Series, Unit.Security), use with { Words = name });
        }

        return IsOfSeries ? null : Field(use);
    }

    private Phrase Parameter(Named<ParameterDefinition> parameter)
    {
        var value = ValueOf(writer.ValueOf(parameter));
        string[] later = [.. writer.LaterValuesOf(parameter).Select(one => $"{ValueOf(one.Value.Text).Text} from {Constant(one.Id).Text}")];
        if (later.Length > 0)
        {
            value = new($"{value.Text} ({string.Join("; ", later)})", value.Sort);
        }

        mentions.Add(new(MentionKind.Parameter, parameter.Id, value.Text));
        if (value.Sort != Sort.Condition)
        {
            return value;
        }

        var setting = $"the setting {English.Quoted(SentenceWriter.NameOf(parameter.Id, parameter.Value))}, now {value.Text},";
        return new($"{setting} is on", Sort.Condition) { Negation = new($"{setting} is off", Sort.Condition) };

        // A percentage that is set as 0.2 still reads as 20%.
        Phrase ValueOf(string text) =>
            bool.TryParse(text, out var isOn) ? new(isOn ? "on" : "off", Sort.Condition)
            : Constant(text) is { Number: { } number } share && parameter.Value.Value.Text.Contains('%')
                ? share with
                {
                    Text = English.Percentage(number),
                }
            : Constant(text);
    }

    private Phrase? Field(Use use)
    {
        var field = Find(Definition.Fields, use.Name);

        // A reporting period has only its accounts: a column of prices or facts stays that of the day.
        while (use.Subject.Moment is { Unit: Unit.Period, From: { } day } && field?.Table != FieldTable.Financials)
        {
            use = use with { Subject = use.Subject with { Moment = day } };
        }

        if (field?.Name is null && Phrasebook.Columns.TryGetValue(use.Name, out var standard))
        {
            return WithIdiomsOfColumn(use, Fill(standard, use));
        }

        var sort = field?.Type switch
        {
            FieldType.Boolean => Sort.Condition,
            FieldType.Date => Sort.Date,
            _ => Sort.Figure,
        };
        return field is null ? null : Named(MentionKind.Field, field, sort, use);
    }

    private Phrase Measure(MeasureDefinition measure, Use use)
    {
        var own = writer.PhraseOf(measure);

        // Of a month or a year, a measure is not always what its expression would be there.
        var isShort = own is { Text.Length: <= LongestExpansion, Grip: < Grip.Loose } && use.Subject.Moment.Unit == Unit.Day;
        if (writer.ExpandsShortMeasures && isShort && !expanding.Contains(use.Name) && SentenceWriter.Parse(measure.Expression) is { } body)
        {
            return new Narrator(writer, measure.Expression, mentions)
            {
                Series = Series,
                IsOfSeries = IsOfSeries,
                view = view.Inside(use.Subject),
                expanding = [.. expanding, use.Name],
            }.Say(body);
        }

        return Named(MentionKind.Measure, measure, own?.Sort is Sort.Condition or Sort.Date ? own.Sort : Sort.Figure, use);
    }

    private Phrase Named(MentionKind kind, Cited declared, Sort sort, Use use)
    {
        var words = Mention(kind, use.Name, declared);
        return sort == Sort.Condition
            ? Fill(new("{name} {applies|does not apply}{to it}", sort), use with { Words = English.Quoted(words) })
            : Fill(new("{its} {name}", sort), use with { Words = declared.Name is null ? words : English.Quoted(words) });
    }

    private Phrase Lookup(string id, Phrase key)
    {
        var table = English.Quoted(Mention(MentionKind.Lookup, id, Find(Definition.Lookups, id)));
        return new($"the {table} figure for {key.Noun(Grip.Open)}", Grip: Grip.Open);
    }

    private Phrase? Function(string id, Syntax[] arguments)
    {
        if (Find(Definition.Functions, id) is not { } function)
        {
            return null;
        }

        var inputs = arguments.Zip(function.Takes, (argument, taken) => $"{English.Words(taken.Id)}: {Say(argument).Noun(Grip.Sum)}");
        var result = $"the result of {English.Quoted(Mention(MentionKind.Function, id, function))}";
        result += arguments.Length == 0 ? "" : $" ({string.Join("; ", inputs)})";
        return function.Returns switch
        {
            FieldType.Boolean => new($"{result} is yes", Sort.Condition) { Negation = new($"{result} is no", Sort.Condition) },
            FieldType.Date => new(result, Sort.Date),
            _ => new(result),
        };
    }

    private string GroupName(string id)
    {
        if (Find(Definition.Universes, id) is { } universe)
        {
            var words = Mention(MentionKind.Universe, id, universe);
            return words == "universe" ? "the universe" : $"the {English.Quoted(words)} universe";
        }

        if (Find(Definition.Peers, id) is { } peers)
        {
            return $"the {English.Quoted(Mention(MentionKind.Peers, id, peers))} peer group";
        }

        // An index goes by its id, as it does in every table.
        var name = id.Replace('_', ' ');
        if (Find(Definition.Indices, id) is not null)
        {
            mentions.Add(new(MentionKind.Index, id, name));
        }

        return name;
    }

    private string Mention(MentionKind kind, string id, Cited? declared)
    {
        var words = SentenceWriter.NameOf(id, declared);
        mentions.Add(new(kind, id, words));
        return words;
    }

    /// <summary>One use of a name in an expression.</summary>
    /// <param name="Target">The series, date or text before its dot.</param>
    /// <param name="Arguments">Null when it has no brackets.</param>
    private sealed record Use(string Name, Subject Subject, Phrase? Target, Syntax[]? Arguments)
    {
        /// <summary>What a declared name is called. It is kept out of the template, since it is the user's text.</summary>
        public string Words { get; init; } = "";

        /// <summary>Each argument is worded once, or nested statistics would take exponential time.</summary>
        public Dictionary<int, Phrase> Said { get; } = [];
    }
}
