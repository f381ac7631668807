using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>An explanation as JSON. Add to its keys, and rename none.</summary>
internal static class ExplanationJson
{
    public static JsonMap Of(Explanation explanation) =>
        new()
        {
            ["date"] = explanation.Date,
            ["pro_forma"] = explanation.IsProForma,
            ["symbol"] = explanation.Security?.Symbol,
            ["name"] = explanation.Security?.Name,
            ["note"] = explanation.Security?.Note,
            ["absent_tables"] = explanation.AbsentTables,
            ["indices"] = explanation.Indices.Select(index => Index(index, explanation.Run)),
        };

    private static JsonMap Index(IndexExplanation index, RunResult run)
    {
        var json = new JsonMap { ["index"] = index.Index, ["name"] = index.Name };
        if (index.Membership is { } membership)
        {
            (json["role"], json["rule"], json["reason"]) = (
                membership.Role.Word(),
                membership.Grounds.Rule?.Clause,
                membership.Grounds.Reason
            );
            json["rules"] = membership.Rules.Select(Finding);
            json["rank"] = membership.RankPosition is { } position ? Rank(position) : null;
            if (membership.RankPosition?.Placing is { } placing)
            {
                json["selection"] = Selection(placing);
            }

            json["weight"] = membership.Weight is { } steps ? Weight(steps) : null;
            if (membership.WeightHistory is { } history)
            {
                json["rebalance"] = history.ToJson();
            }

            if (PartBlocks.SinceReview(index, run) is [_, ..] since)
            {
                json["since_review"] = since.Select(Dated);
            }

            json["holding"] = membership.Holding is { } held
                ? new JsonMap
                {
                    ["close"] = held.Close,
                    ["shares"] = held.Shares,
                    ["factor"] = held.Factor,
                    ["capping"] = held.Capping,
                    ["weight"] = held.Weight,
                }
                : null;
        }

        if (index.Funnel is { } funnel)
        {
            (json["candidates"], json["members"], json["reserves"]) = (funnel.Candidates, funnel.Members, funnel.Reserves);
            json["funnel"] = ResultTable
                .Of("funnel", funnel.Stages)
                .Text("rule", s => s.Clause)
                .Text("name", s => s.Name)
                .Integer("removed", s => s.Removed)
                .Integer("no_data", s => s.NoData)
                .Integer("left", s => s.Left);
            json["list"] = ReviewSeats.Table(funnel.Seats);
            json["near_misses"] = ResultTable
                .Of("near_misses", funnel.NearMisses)
                .Text("symbol", m => m.Symbol)
                .Text("role", m => m.Role.Word())
                .Integer("rank", m => m.Rank)
                .Text("rule", m => m.Rule?.Clause)
                .Text("reason", m => m.Reason);
        }

        if (index.Series is { } day)
        {
            json["series"] = Series(day);
        }

        json["review"] = index.Review is { } review ? Review(review, index.Membership) : null;
        json["events"] = ResultTable
            .Of("events", index.Membership?.Events ?? index.Funnel?.Events ?? [])
            .Date("date", e => e.Date)
            .Text("symbol", e => e.Symbol)
            .Text("event", e => e.What)
            .Text("rule", e => e.Rule)
            .Text("reason", e => e.Reason)
            .Date("announced", e => e.Announced);
        if (index.Parameters.Count > 0)
        {
            json["parameters"] = ExplainedParameters.Json(index.Parameters);
        }

        json["sources"] = index.Sources.Select(source => Index(source, run));
        return json;
    }

    private static JsonMap Series(SeriesDay day)
    {
        var json = new JsonMap
        {
            ["date"] = day.Date,
            ["level"] = day.Level,
            ["exact"] = day.Exact,
            ["previous_date"] = day.Previous?.Date,
            ["previous"] = day.Previous?.Exact,
            ["rule"] = day.Trace?.Rule.Clause,
            ["formula"] = day.Formula,
            ["sentence"] = day.Sentence,
            ["scale"] = day.Trace?.Scale ?? 1,
            ["measures"] = (day.Trace?.Measures ?? []).Select(measure =>
                With(
                    measure.Workings,
                    new JsonMap
                    {
                        ["name"] = measure.Name,
                        ["formula"] = measure.Formula,
                        ["sentence"] = day.Measures.GetValueOrDefault(measure.Name),
                        ["shown"] = measure.Figure.Shown,
                        ["value"] = measure.Figure.Value,
                    }
                )
            ),
        };
        return With(day.Trace?.Workings ?? new([], [], []), json);
    }

    private static JsonMap Review(ReviewTrace review, Membership? membership) =>
        new()
        {
            ["date"] = review.Date,
            ["cutoff"] = review.Cutoff,
            ["data_date"] = review.DataDate,
            ["announced"] = review.Announcement.Date,
            ["given"] = review.IsGiven,
            ["role"] = membership?.RoleAtReview.Word(),
            ["rule"] = membership?.GroundsAtReview?.Rule?.Clause,
            ["reason"] = membership?.GroundsAtReview?.Reason,
            ["relaxations"] = review.Relaxations.Select(relaxation => new JsonMap
            {
                ["rule"] = relaxation.Rule.Clause,
                ["name"] = relaxation.Rule.Name,
                ["step"] = relaxation.Step,
                ["needed"] = relaxation.Needed,
                ["passed"] = relaxation.Passed,
                ["settings"] = relaxation.Settings.Select(setting => new JsonMap
                {
                    ["parameter"] = setting.Parameter,
                    ["value"] = setting.Value,
                }),
            }),
        };

    private static JsonMap Selection(Placing placing) =>
        new()
        {
            ["group"] = placing.Group,
            ["members"] = placing.Members,
            ["previous_rank"] = placing.PreviousRank,
            ["tier"] = placing.Tier is { } tier ? new JsonMap { ["rule"] = tier.Clause, ["name"] = tier.Name } : null,
            ["coverage"] = placing.Coverage is { } coverage
                ? new JsonMap
                {
                    ["of"] = coverage.Of,
                    ["target"] = coverage.Target,
                    ["by_rank"] = coverage.ByRank,
                    ["without"] = coverage.Without,
                    ["with"] = coverage.With,
                    ["reached"] = coverage.Reached,
                }
                : null,
            ["conditions"] = placing.Checks.Select(Check),
        };

    private static JsonMap Rank(RankPosition position) =>
        new()
        {
            ["rank"] = position.Rank,
            ["of"] = position.Ranked,
            ["by"] = position.By,
            ["value"] = position.Score,
            ["seats"] = position.Seats,
            ["was_member"] = position.WasMember,
            ["buffer"] = position.Buffer is var (rule, enter, stay)
                ? new JsonMap
                {
                    ["rule"] = rule.Clause,
                    ["enter"] = enter,
                    ["stay"] = stay,
                }
                : null,
            ["tie_break"] = position.TieBreak,
        };

    private static JsonMap Weight(WeightSteps steps) =>
        new()
        {
            ["priced_on"] = steps.PricedOn,
            ["plain"] = steps.Plain,
            ["factor"] = steps.Factor,
            ["uncapped"] = steps.Uncapped,
            ["capping"] = steps.Capping,
            ["weight"] = steps.Weight,
            ["binding_caps"] = steps.Caps.Select(cap => new JsonMap { ["rule"] = cap.Clause, ["name"] = cap.Name }),
            ["figures"] = steps.Figures.Select(Check),
        };

    private static JsonMap Finding(RuleFinding finding)
    {
        var json = Check(finding.Check);
        (json["decides"], json["margin"]) = (finding.Decides, finding.Margin?.Gap);
        return json;
    }

    private static JsonMap Check(RuleCheck check) =>
        With(
            check.Workings,
            new JsonMap
            {
                ["rule"] = check.Rule.Clause,
                ["name"] = check.Rule.Name,
                ["expression"] = check.Expression,
                ["sentence"] = check.Sentence,
                ["outcome"] = MembershipBlocks.Word(check.Outcome),
            }
        );

    private static JsonMap With(Workings workings, JsonMap json)
    {
        json["figures"] = ResultTable
            .Of("figures", workings.Figures)
            .Text("name", f => f.Name)
            .Text("shown", f => f.Shown)
            .Number("value", f => f.Value);
        json["comparisons"] = workings.Comparisons.Select(c => new JsonMap
        {
            ["left"] = Figure(c.Left),
            ["operator"] = c.Operator,
            ["right"] = Figure(c.Right),
            ["holds"] = c.Holds,
        });
        json["tables"] = workings.Tables.Select(table => new JsonMap
        {
            ["title"] = table.Title,
            ["rows"] = table.Rows.Select(row => With(row.Workings, new JsonMap { ["period"] = row.Label, ["result"] = row.Result })),
        });
        if (workings.Compounds.Count > 0)
        {
            json["lists"] = workings.Compounds.Select(Compound);
        }

        return json;
    }

    private static JsonMap Dated(DatedCheck dated)
    {
        var json = Check(dated.Check);
        json["date"] = dated.Date;
        return json;
    }

    private static JsonMap Compound(CompoundCheck compound) =>
        new()
        {
            ["rule"] = compound.Rule.Clause,
            ["name"] = compound.Rule.Name,
            ["form"] = compound.Form.ToString().ToLowerInvariant(),
            ["shown"] = compound.Result.Shown,
            ["value"] = compound.Result.Value,
            ["parts"] = compound.Parts.Select(part =>
                With(
                    part.Workings,
                    new JsonMap
                    {
                        ["rule"] = part.Rule.Clause,
                        ["name"] = part.Rule.Name,
                        ["expression"] = part.Expression,
                        ["sentence"] = part.Sentence,
                        ["outcome"] = PartBlocks.Outcome(compound, part),
                        ["holds"] = part.Holds,
                        ["needed"] = part.IsReached,
                    }
                )
            ),
        };

    private static JsonMap Figure(Figure figure) =>
        new()
        {
            ["name"] = figure.Name,
            ["shown"] = figure.Shown,
            ["value"] = figure.Value,
        };
}
