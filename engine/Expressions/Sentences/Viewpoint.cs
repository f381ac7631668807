using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>
/// Where the reader stands inside nested statistics. A figure of the innermost item's time needs no more words;
/// any other says which time it is of. Among other securities, "it" becomes "this security" or "that security".
/// </summary>
/// <param name="Own">What a name without a dot is of.</param>
internal sealed record Viewpoint(Subject Own)
{
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh"];

    private Moment Start { get; init; } = Own.Moment;

    /// <summary>Outermost first. A figure is of "each one", and a condition of "that security".</summary>
    private (string Variable, Subject Item, bool IsFigure)[] Lambdas { get; init; } = [];

    private Moment Now => Lambdas.Length == 0 ? Start : Lambdas[^1].Item.Moment;

    private List<Owner> Others => [.. Lambdas.Select(lambda => lambda.Item.Owner).Where(owner => owner.Unit is not null).Distinct()];

    public Subject? Variable(string name) => Lambdas.LastOrDefault(lambda => lambda.Variable == name).Item;

    public Viewpoint Enter(string variable, Phrase series, bool isFigure)
    {
        var of = series.Subject ?? Own;
        var item =
            series.Unit >= Unit.Security
                ? of with
                {
                    Owner = new Owner { Unit = series.Unit },
                }
                : of with
                {
                    Moment = new Moment { Unit = series.Unit, From = of.Moment },
                };
        return this with { Lambdas = [.. Lambdas, (variable, item, isFigure)] };
    }

    /// <summary>For a measure that is spelled out here. It sees none of the variables.</summary>
    public Viewpoint Inside(Subject subject) =>
        this with
        {
            Own = subject,
            Lambdas = [.. Lambdas.Select(lambda => ("", lambda.Item, lambda.IsFigure))],
        };

    /// <summary>Whether it can be called "it".</summary>
    public bool IsPlain(Owner owner) => owner is { Unit: null, Description: null } && Others.Count == 0;

    public string It(Owner owner) =>
        owner switch
        {
            { Description: { } description } => description,
            { Unit: { } unit } when Others.IndexOf(owner) is >= 0 and var place && place < Others.Count - 1 => Outer(place, unit),
            { Unit: { } unit } => Lambdas.FirstOrDefault(lambda => lambda.Item.Owner == owner).IsFigure ? "each one" : $"that {Noun(unit)}",
            _ => Others.Count == 0 ? "it" : "this security",
        };

    public string Its(Owner owner) =>
        !IsPlain(owner) ? It(owner) + "'s"
        : owner == Owner.Anyone ? ""
        : "its";

    /// <summary>What follows a figure of that time, after a space. Empty where the time goes without saying.</summary>
    public string When(Moment moment) =>
        moment == Now ? ""
        : moment is { Description: { } description, From: { } from }
            ? $" {description}" + (from == Now ? "" : $" (counted from {Period(from)})")
        : $" {(moment.Unit == Unit.Day ? "on" : "in")} {Period(moment)}";

    public string Date(Moment moment) => moment.Unit == Unit.Day ? Period(moment) : $"the last day of {Period(moment)}";

    public string Period(Moment moment)
    {
        if (moment.From is null)
        {
            return "the reference date";
        }

        if (moment.Description is not null)
        {
            return moment == Now ? "that date" : $"the {(moment.Unit == Unit.Day ? "date" : "time")}{When(moment)}";
        }

        var alike = Lambdas.Select(lambda => lambda.Item.Moment).Where(one => one.Unit == moment.Unit && one.From is not null);
        var named = alike.Distinct().ToList();
        return named.IndexOf(moment) is >= 0 and var place && place < named.Count - 1
            ? Outer(place, moment.Unit)
            : $"that {Noun(moment.Unit)}";
    }

    private static string Outer(int place, Unit unit) => $"the {Ordinals[Math.Min(place, Ordinals.Length - 1)]}-named {Noun(unit)}";

    private static string Noun(Unit unit) => unit.ToString().ToLowerInvariant();
}
