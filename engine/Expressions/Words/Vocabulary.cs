using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;

namespace MethodologyEngine.Expressions.Words;

/// <summary>What a word can follow.</summary>
internal enum Receiver
{
    /// <summary>Nothing, or a security, day, month or period.</summary>
    Security,
    Series,
    Date,
    Text,
    Other,

    /// <summary>In a series' formula: nothing, or one of its days, or a currency or group.</summary>
    Day,
}

/// <summary>A built-in name or function.</summary>
/// <param name="Signature">As help shows it. [ ] marks an optional argument, and ... any number more.</param>
internal sealed record Word(Receiver Receiver, string Topic, string Signature, string Help, Func<Call, Term?> Bind)
{
    public string Name { get; } = Signature.Split('(')[0];

    public bool IsCalled => Signature.Contains('(');

    public int LeastArguments =>
        Arguments.Count(argument => !argument.Contains('[') && !argument.Contains("...", StringComparison.Ordinal));

    public int MostArguments => Signature.Contains("...", StringComparison.Ordinal) ? Call.Many : Arguments.Length;

    private string[] Arguments => IsCalled ? Signature[(Name.Length + 1)..^1].Split(',', StringSplitOptions.RemoveEmptyEntries) : [];
}

/// <summary>Every word that an expression can use. It also feeds completion and the reference page.</summary>
internal static class Vocabulary
{
    /// <summary>Those of numbers, dates and texts, which read no security.</summary>
    public static IReadOnlyList<Word> OfValues { get; } = ValueWords.All();

    public static IReadOnlyList<Word> Words { get; } =
    [
        .. SecurityWords.All(),
        .. SeriesWords.All(),
        .. StatisticWords.All(),
        .. BreakSizeWords.All(),
        .. StatusWords.All(),
        .. ActionWords.All(),
        .. DividendWords.All(),
        .. LevelWords.All(),
        .. MembershipWords.All(),
        .. SelectionWords.All(),
        .. WeightWords.All(),
        .. OfValues,
        .. PhraseWords.All(),
        .. DayWords.All(),
        .. SourceWords.All(),
        .. GroupWords.All(),
    ];

    public static IEnumerable<Word> For(Receiver receiver) => Words.Where(word => word.Receiver == receiver);

    /// <summary>The same for a row of a data file, which has only numbers, dates and texts.</summary>
    public static IEnumerable<Word> InRow(Receiver receiver) => OfValues.Where(word => word.Receiver == receiver);

    /// <summary>The same for a series' formula, which has days in the place of securities.</summary>
    public static IEnumerable<Word> InSeries(Receiver receiver) =>
        receiver switch
        {
            Receiver.Security or Receiver.Day => For(Receiver.Day).Concat(For(Receiver.Security).Intersect(OfValues)),
            Receiver.Series => For(receiver).Where(word => word.Name is not ("Days" or "Return")),
            _ => For(receiver),
        };
}
