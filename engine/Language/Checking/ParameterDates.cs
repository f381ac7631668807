using System.Globalization;
using MethodologyEngine.Expressions;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

internal sealed record LaterValue(DateOnly Date, Scalar Value);

/// <summary>Reads and checks what stands under a parameter's `from`.</summary>
internal static class ParameterDates
{
    /// <summary>The sound ones, oldest first.</summary>
    public static IEnumerable<LaterValue> Of(ParameterDefinition parameter) =>
        from later in parameter.From
        let date = DateOf(later)
        where date is not null && later.Value.Text.Length > 0 && Mismatch(parameter.Value, later.Value) is null
        orderby date
        select new LaterValue(date.Value, later.Value);

    /// <param name="editions">Oldest first.</param>
    public static void Check(IReadOnlyList<MethodologyDefinition> editions, ProblemList problems)
    {
        for (var i = 0; i < editions.Count; i++)
        {
            foreach (var parameter in editions[i].Parameters)
            {
                foreach (var later in parameter.Value.From)
                {
                    if (DateOf(later) is not { } date)
                    {
                        problems.Error(
                            later.Key.At,
                            $"'{YamlHints.Short(later.Id)}' is not a date",
                            "write year-month-day and then the value, as in from: { 2026-07-01: 2% }"
                        );
                    }
                    else if (Mismatch(parameter.Value.Value, later.Value) is { } reason)
                    {
                        problems.Error(
                            later.Value.At,
                            $"{parameter.Id} is '{YamlHints.Short(later.Value.Text)}' from {later.Id}, but {reason}",
                            $"write it like its first value, {parameter.Value.Value}"
                        );
                    }
                    else
                    {
                        WarnIfSuperseded(parameter.Id, later, date, [.. editions.Skip(i + 1)], problems);
                        WarnIfPastRelaxation(parameter, later, editions[i], problems);
                    }
                }
            }
        }
    }

    private static DateOnly? DateOf(Named<Scalar> later) =>
        DateOnly.TryParseExact(later.Id, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    // An empty text is a mistake that the reader has reported.
    private static string? Mismatch(Scalar first, Scalar later)
    {
        var type = Literals.TypeOf(first.Text);
        var readAs = type.IsNumeric() ? FieldType.Number : type;
        if (later.Text.Length == 0 || !Literals.TryRead(first.Text, readAs, out var own))
        {
            return null;
        }

        if (!Literals.TryRead(later.Text, readAs, out var value))
        {
            return $"it must be {readAs.InWords()}";
        }

        var lacksPercentSign = type == FieldType.Fraction && !later.Text.Contains('%') && value.Number > 1 && own.Number <= 1;
        return lacksPercentSign ? $"it is a percentage, and that would be {Decimals.Percent(value.Number)}" : null;
    }

    private static void WarnIfSuperseded(
        string name,
        Named<Scalar> later,
        DateOnly date,
        List<MethodologyDefinition> following,
        ProblemList problems
    )
    {
        if (
            following.FindLast(edition => edition.InForce <= date) is { } inForce
            && !inForce.Parameters.Any(other =>
                other.Id == name && other.Value.From.Any(same => same.Id == later.Id && same.Value.Text == later.Value.Text)
            )
        )
        {
            problems.Warning(
                later.Key.At,
                $"this value of {name} never applies: another edition is in force from {inForce.InForce!.Value.Iso()}",
                "write it in that edition"
            );
        }
    }

    // A relaxation moves from the value in force towards its limit, whichever side that is on.
    private static void WarnIfPastRelaxation(
        Named<ParameterDefinition> parameter,
        Named<Scalar> later,
        MethodologyDefinition edition,
        ProblemList problems
    )
    {
        var steps = DefinitionWalker.Sections(edition).Select(found => found.Section).OfType<RelaxStepDefinition>();
        foreach (var step in steps.Where(step => step.Parameter.Text == parameter.Id))
        {
            if (
                Decimals.TryParse(step.To?.Text ?? "", out var limit)
                && Decimals.TryParse(parameter.Value.Value.Text, out var first)
                && Decimals.TryParse(later.Value.Text, out var value)
                && (first - limit) * (value - limit) < 0
            )
            {
                problems.Warning(
                    later.Value.At,
                    $"from {later.Id}, {parameter.Id} is beyond the {step.To} to which it is relaxed, so relaxing would tighten it",
                    "change the step's `to` as well; it can be a parameter with the same date"
                );
            }
        }
    }
}
