using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Why a security is a member on one side only.</summary>
/// <param name="Rule">The changed rules that move it, in words. Empty when they are not known.</param>
/// <param name="How">How they reach it, in words that others may share.</param>
/// <param name="Figures">Its own rank or figure.</param>
internal sealed record MoveStory(IReadOnlyList<Amendment> Amendments, string Rule, string How, string? Figures)
{
    /// <summary>Which of the rules' parameters and terms it is.</summary>
    public IReadOnlyList<ChangeDetail> Details { get; init; } = [];

    /// <summary>The word that joins those: "or" where each alone would move it.</summary>
    public string Conjunction { get; init; } = "and";

    public override string ToString() =>
        string.Join(
            ' ',
            new[]
            {
                Rule.Length == 0 ? ""
                : Details.Count == 0 ? $"{Rule}."
                : $"{Rule} ({Prose.Listed(Details.Select(detail => detail.Written), last: Conjunction)}).",
                How,
                Figures,
            }.Where(text => text?.Length > 0)
        );
}

/// <summary>Names the changed rules that the trials found for a security, and reads from the traces how they reach it.</summary>
/// <param name="nameOf">What the sentences call a measure or field.</param>
internal sealed class MoveWording(Difference difference, IndexKeys keys, Func<string, string> nameOf)
{
    private readonly ILookup<(IndexId Index, DateOnly Date), RoleDifference> moves = difference
        .Results.Roles.Where(role => role.IsMemberOnASide)
        .ToLookup(role => (keys.KeyOf(role.Index), role.Date));

    public MoveStory Of(RoleDifference role)
    {
        var cause = difference.Moves.GetValueOrDefault(new(role.Date, keys.KeyOf(role.Index), role.Symbol));
        var named = (cause?.Rules ?? [])
            .Select(rule => (Rule: rule, Amendment: AmendmentOf(rule, role)))
            .Where(item => item.Amendment is not null)
            .ToList();

        // Of several that would each do, the one that it fails says most.
        if (
            cause?.Interplay == Interplay.EachAlone
            && FailsTest(Outside(role))
            && named.FindAll(item => item.Amendment!.IsAt(Outside(role)!.Rule?.At)) is [_, ..] failed
        )
        {
            named = failed;
        }

        List<Amendment> amendments = [.. named.Select(item => item.Amendment!).Distinct()];
        var titles = amendments.Select(amendment => amendment.Title).Distinct().ToList();
        var words = cause?.Interplay switch
        {
            null => "",
            Interplay.WithOthers => titles.Count == 0 ? "Not singled out" : $"{Prose.Listed(titles)}, perhaps with other changes",
            _ when titles.Count < 2 => string.Concat(titles),
            Interplay.Together => $"{Prose.Listed(titles)}, together",
            _ => $"{Prose.Listed(titles, last: "or")}: one is enough",
        };
        var details = named.Select(item => item.Amendment!.Details.GetValueOrDefault(item.Rule)).OfType<ChangeDetail>().Distinct();
        var (how, figures) = How(role, amendments);
        return new(amendments, words, how, figures)
        {
            Details = [.. details],
            Conjunction = cause?.Interplay == Interplay.EachAlone ? "or" : "and",
        };
    }

    /// <summary>The rule that a difference alters, with the figure where that is what changed.</summary>
    public string Label(RuleDifference rule) =>
        difference.Amendments.FirstOrDefault(amendment => amendment.Rules.Contains(rule)) is not { } found ? "A new term"
        : found.Details.TryGetValue(rule, out var detail) ? $"{found.Title} ({detail.Words})"
        : found.Title;

    private static Grounds? Outside(RoleDifference role) => role.RoleB == Role.Member ? role.A : role.B;

    private static bool FailsTest(Grounds? grounds) => grounds?.Verdict?.Ground is Ground.FailedFilter or Ground.NoData;

    private static string? Ranks(RoleDifference role) =>
        (role.A?.Verdict?.Rank ?? 0, role.B?.Verdict?.Rank ?? 0) switch
        {
            (0, 0) => null,
            (var old, 0) => $"It ranks {Shown.Number(old)} under the current rules.",
            (0, var fresh) => $"It would rank {Shown.Number(fresh)}.",
            var (old, fresh) when old == fresh => $"It ranks {Shown.Number(old)} on both sides.",
            var (old, fresh) => $"Its rank goes from {Shown.Number(old)} to {Shown.Number(fresh)}.",
        };

    // The name of a figure that is worked out in the test itself is an expression.
    private string? Shortfall(Grounds? grounds) =>
        grounds?.Margin?.Comparison is { Left: var own, Right: var line }
        && own.Name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            ? $"{English.Capital(nameOf(own.Name))}: {own.Shown}, against {line.Shown}."
            : null;

    // An unnamed test goes by its expression.
    private static string Called(RuleLabel? test) =>
        test is null ? "a test"
        : test.Name.IndexOfAny(['<', '>', '=', '(', '_', '!', '"']) < 0 ? $"“{test.Name}”"
        : test.Clause.Length > 0 ? $"the test of clause {test.Clause}"
        : "a test";

    private Amendment? AmendmentOf(RuleDifference rule, RoleDifference role) =>
        difference
            .Amendments.Where(amendment => amendment.Rules.Contains(rule))
            .OrderBy(amendment => !amendment.IsAt(Outside(role)?.Rule?.At))
            .ThenBy(amendment => !amendment.Indices.Contains(keys.KeyOf(role.Index.Declaration)))
            .FirstOrDefault();

    private (string How, string? Figures) How(RoleDifference role, List<Amendment> amendments)
    {
        var joins = role.RoleB == Role.Member;
        var (inside, outside) = joins ? (role.B, role.A) : (role.A, role.B);
        if (Source(role) is { } source)
        {
            return ($"It follows from its {(source.RoleB == Role.Member ? "joining" : "leaving")} {source.Index}.", null);
        }

        if (outside?.Verdict is not { } verdict)
        {
            var isOtherDay =
                (role.A?.Verdict is null) != (role.B?.Verdict is null) && outside?.Rule is not null && inside?.Rule is not null;
            var isOfSchedule = amendments.Count == 0 || amendments.SelectMany(amendment => amendment.Pairs).Any(IsAboutTiming);
            return (isOtherDay && isOfSchedule ? "The two sides' lists were chosen on the data of different days." : "", Ranks(role));
        }

        var isOwnRule = amendments.Exists(amendment => amendment.IsAt(verdict.Rule?.At) || amendment.IsAt(inside?.Verdict?.Rule?.At));
        var sitsOnOneSide = !verdict.WasMember && inside?.Verdict is { WasMember: true };
        var isAboutTests = amendments.Count > 0 && amendments.TrueForAll(amendment => amendment.Pairs.Any(IsAboutEligibility));
        if (FailsTest(outside))
        {
            var test = amendments is [var only] && only.Title == verdict.Rule?.Name ? "this test" : Called(verdict.Rule);
            var lack = verdict.Ground == Ground.NoData ? " for lack of data" : "";
            var fails = joins ? $"It fails {test} under the current rules{lack}" : $"It would fail {test}{lack}";
            var isUnchanged = amendments.Count > 0 && !difference.Amendments.Any(amendment => amendment.IsAt(verdict.Rule?.At));
            var isRelaxedInside = inside?.Relaxed.Count > 0 && !inside.Relaxed.SequenceEqual(outside.Relaxed);
            var relaxing =
                outside.Relaxed.Count > 0
                    ? "The tests are relaxed on both sides at this review, but not equally far."
                    : $"Only the {(joins ? "proposed" : "current")} rules relax the tests at this review.";
            return (
                isRelaxedInside ? $"{fails}. {relaxing}"
                : !isUnchanged ? $"{fails}."
                : sitsOnOneSide ? $"{fails}, a test that is unchanged. It has been a member on one side only since {Since(role)}."
                : isAboutTests ? $"{fails}. That test is unchanged, but the change alters the securities that it is measured against."
                : $"{fails}, a test that is itself unchanged.",
                Shortfall(outside)
            );
        }

        if (verdict.Ground == Ground.Event || inside?.Verdict?.Ground == Ground.Event)
        {
            return ("An event after the cut-off gives or takes its seat on one side only.", Ranks(role));
        }

        if (sitsOnOneSide && inside!.Verdict!.Value.Ground is Ground.Buffer or Ground.Tier && !isOwnRule)
        {
            return ($"Inherited from {Since(role)}: it is a sitting member on one side only, and the buffer keeps it there.", Ranks(role));
        }

        if (verdict.Ground is Ground.Buffer or Ground.GaveWay && !isOwnRule && Others(role).Any(IsInherited))
        {
            return ("Inherited from an earlier review: on one side it gives way to sitting members, which the buffer keeps.", Ranks(role));
        }

        // Those that take its seat on the other side are not eligible on this one.
        var rivals = Others(role).Where(other => FailsTest(Outside(other))).Select(other => other.Symbol).ToList();
        if (verdict.IsByPlace && rivals.Count > 0 && (isAboutTests || !isOwnRule))
        {
            var who = rivals.Count <= 3 ? Prose.Listed(rivals) : "others";
            return (
                joins
                    ? $"It takes a seat that is freed as {who} would no longer be eligible."
                    : $"It is pushed out as {who} would become eligible.",
                Ranks(role)
            );
        }

        var rule = inside?.Verdict is { Ground: Ground.Buffer or Ground.Tier } kept ? kept : verdict;
        return (
            (rule.Ground, rule.Role == Role.Member) switch
            {
                (Ground.Buffer, true) => "The buffer keeps it on one side only.",
                (Ground.Tier, true) => $"The tier {Called(rule.Rule)} takes it on one side only.",
                (Ground.Buffer or Ground.GaveWay, _) => "On one side it gives way to others that are favoured.",
                (Ground.GroupLimit, _) => joins ? "Its group is full under the current rules." : "Its group would be full.",
                (Ground.Given, _) => "",
                _ => joins ? "It misses the selection under the current rules." : "It would miss the selection.",
            },
            Ranks(role)
        );
    }

    private static bool IsAboutEligibility(RulePair pair) =>
        pair.Screen is not null || pair.Sections.Any(section => section is FilterDefinition or RelaxDefinition or UniverseDefinition);

    private static bool IsAboutTiming(RulePair pair) =>
        pair.Sections.Any(section => section is ScheduleDefinition or ReviewDefinition or ParameterDefinition);

    private static bool IsInherited(RoleDifference role) => role.A?.Verdict?.WasMember != role.B?.Verdict?.WasMember;

    /// <summary>Those that move the other way in the same index.</summary>
    private IEnumerable<RoleDifference> Others(RoleDifference role) =>
        moves[(keys.KeyOf(role.Index), role.Date)].Where(other => (other.RoleB == Role.Member) != (role.RoleB == Role.Member));

    /// <summary>The same security's move in an index whose list this one's rests on.</summary>
    private RoleDifference? Source(RoleDifference role) =>
        (Outside(role)?.Sources ?? [])
            .Select(keys.KeyOf)
            .Where(source => source != keys.KeyOf(role.Index))
            .SelectMany(source => moves[(source, role.Date)])
            .FirstOrDefault(other => other.Symbol == role.Symbol);

    /// <summary>The first of the reviews in a row at which it has differed.</summary>
    private string Since(RoleDifference role)
    {
        var first = role;
        foreach (
            var review in moves
                .Where(list => list.Key.Index == keys.KeyOf(role.Index) && list.Key.Date < role.Date)
                .OrderByDescending(list => list.Key.Date)
        )
        {
            if (!IsInherited(first) || review.FirstOrDefault(other => other.Symbol == role.Symbol) is not { } earlier)
            {
                break;
            }

            first = earlier;
        }

        return first == role ? "before this review" : $"the review of {Shown.Date(first.Date)}";
    }
}
