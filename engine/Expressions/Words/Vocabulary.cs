using MethodologyEngine.Expressions.Binding;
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
    public static IReadOnlyList<Word> Words { get; } =
    [
        .. SecurityWords.All(),
        .. SeriesWords.All(),
        .. StatisticWords.All(),
        .. StatusWords.All(),
        .. ActionWords.All(),
        .. DividendWords.All(),
        .. LevelWords.All(),
        .. MembershipWords.All(),
        .. SelectionWords.All(),
        .. WeightWords.All(),
        .. ValueWords.All(),
        .. PhraseWords.All(),
    ];

    public static IEnumerable<Word> For(Receiver receiver) => Words.Where(word => word.Receiver == receiver);
}
