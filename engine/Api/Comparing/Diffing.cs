using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>The `diff` command's work.</summary>
internal static class Diffing
{
    public static (Difference Difference, Answer Answer) Diff(DiffRequest request, CancellationToken cancellation)
    {
        var sides = DiffSides.Open(request, cancellation);
        var comparer = new ResultComparer(sides.Keys, sides.Market, request.Tolerance);
        var results = WithGrounds(comparer.Compare(sides.A.Result, sides.B.Result, request.Options.From), sides);
        var isMadeUp = sides.Market?.IsMadeUp == true || new[] { sides.A, sides.B }.OfType<SavedSide>().Any(side => side.Manifest.IsMadeUp);
        var difference = new Difference(sides.A.Name, sides.B.Name, isMadeUp, [], results)
        {
            StandIns = [.. sides.A.Result.StandIns.Union(sides.B.Result.StandIns)],
            Skipped = [.. sides.A.Result.Skipped.Concat(sides.B.Result.Skipped).Select(skipped => skipped.Index).Distinct()],
        };
        if (sides is { A: LiveSide a, B: LiveSide b })
        {
            var since = a.Result.Traces.Concat(b.Result.Traces).Select(trace => trace.Date).Append(results.From).Min();
            var trials = new RuleTrials(a.Methodology, b.Methodology, sides.Keys, since);
            difference = difference with { Rules = trials.Rules };
            if (request.FindsCauses && results.Differs)
            {
                var (effects, start) = (new RuleEffects(results, sides.Keys), a.StartingOn(results.From));
                var causes = trials.Run(
                    (plan, effect) => effects.Measure(effect, comparer.Compare(a.Result, start.Calculate(plan))),
                    cancellation
                );
                difference = difference with { Causes = causes, Unexplained = effects.Unexplained };
            }
        }
        else
        {
            var (ours, theirs) = (sides.A.Manifest, sides.B.Manifest);
            difference = difference with { Rules = ours.ParametersAgainst(theirs), Inputs = ours.InputsAgainst(theirs) };
        }

        return (difference, AnswerOf(difference, sides, request));
    }

    private static ResultDifference WithGrounds(ResultDifference results, DiffSides sides)
    {
        if (results.Seats.ToList() is not [_, ..] seats)
        {
            return results;
        }

        Func<DateOnly, string, string, Role, Role, Grounds>? a = null,
            b = null;
        DiffSides.Both(() => a = sides.A.GroundsFor(seats), () => b = sides.B.GroundsFor(seats));
        return results with { Indices = [.. results.Indices.Select(index => index with { Seats = [.. index.Seats.Select(Grounded)] })] };

        SeatDifference Grounded(SeatDifference seat) =>
            seat with
            {
                A = a!(seat.Date, seat.IndexA, seat.Symbol, seat.RoleA, seat.RoleB),
                B = b!(seat.Date, seat.Index, seat.Symbol, seat.RoleB, seat.RoleA),
            };
    }

    private static Answer AnswerOf(Difference difference, DiffSides sides, DiffRequest request)
    {
        var live = new[] { sides.A, sides.B }.OfType<LiveSide>().ToList();

        // A skipped index comes first, since it is missing from the comparison.
        var warnings = live.SelectMany(side => side.Result.Warnings.Take(side.Result.Skipped.Count))
            .Concat(live.SelectMany(side => side.Methodology.LoadWarnings))
            .Concat(sides.Market?.Warnings ?? [])
            .Concat(live.SelectMany(side => side.Result.Warnings))
            .Distinct()
            .ToList();
        var manifest = Manifest.Start("diff", difference.IsMadeUp);
        (manifest["a"], manifest["b"], manifest["from"], manifest["to"]) = (
            Describe(sides.A),
            Describe(sides.B),
            difference.Results.From,
            difference.Results.To
        );
        manifest["options"] = RunManifest.Describe(sides.Options, request.Load);
        manifest["tolerance"] = Decimals.Text(request.Tolerance.Size) + (request.Tolerance.IsRelative ? "%" : "");
        (manifest["differs"], manifest["only_in_a"], manifest["only_in_b"]) = (
            difference.Results.Differs,
            difference.Results.OnlyInA,
            difference.Results.OnlyInB
        );
        manifest["changed"] = difference
            .Inputs.Where(input => input.Differs)
            .Select(input => new JsonMap { ["what"] = input.What, ["detail"] = input.Detail });
        List<JsonMap> portable = sides.Market is null
            ? []
            : [.. RunManifest.Warnings(warnings, sides.Market, [.. live.Select(side => side.Methodology)])];
        (manifest["skipped"], manifest["warnings"]) = (difference.Skipped, portable);

        var tables = DifferenceTables.All(difference).Select(table => table.Labelled(difference.IsMadeUp)).ToList();
        var findings = new JsonMap();
        tables.ForEach(table => findings[table.Name] = table);
        return new Answer(
            manifest,
            findings,
            () => DifferencePage.Of(difference, isReport: false),
            () => DifferencePage.Report(difference, [.. portable.Select(warning => $"{warning["message"]}").Distinct()]),
            tables.ConvertAll(table => OutputFile.Of(table, TableFormat.Csv)),
            warnings
        );
    }

    private static JsonMap Describe(DiffSide side) =>
        new()
        {
            ["name"] = side.Name,
            ["saved"] = side is SavedSide,
            ["inputs"] = side
                .Manifest.Inputs.Select(input => new JsonMap
                {
                    ["kind"] = input.Kind,
                    ["name"] = input.File.Name,
                    ["xxhash128"] = input.File.Hash,
                })
                .ToList(),
        };
}
