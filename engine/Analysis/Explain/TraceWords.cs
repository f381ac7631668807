using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Copies a run's traces with their checks worded, so that whatever reads a trace can speak in sentences.</summary>
internal sealed class TraceWords(TraceReader reader)
{
    private readonly Dictionary<EditionPlan, Dictionary<string, CheckWords>> made = new(ReferenceEqualityComparer.Instance);

    /// <summary>With a sentence beside each expression, for JSON.</summary>
    public RunResult Beside() => Copy((words, check) => words.Beside(check), trace => trace);

    /// <summary>With words in place of code, for pages.</summary>
    public RunResult InWords() => Copy((words, check) => words.InWords(check), WithLabelsInWords);

    public CheckWords For(IndexId index, DateOnly date) => For(reader.EditionOf(index, date), []);

    private static IEnumerable<Figure> Figures(Workings workings) =>
        workings.Figures.Concat(workings.Tables.SelectMany(table => table.Rows.Take(1)).SelectMany(row => Figures(row.Workings)));

    private CheckWords For(EditionPlan edition, List<Setting> relaxed)
    {
        var known = made.TryGetValue(edition, out var found) ? found : made[edition] = [];
        var key = string.Join(',', relaxed);
        if (!known.TryGetValue(key, out var words))
        {
            var settings = new Dictionary<string, string>(edition.Parameters);
            relaxed.ForEach(setting => settings[setting.Parameter] = setting.Value);
            known[key] = words = new(new SentenceWriter(edition.Definition, settings));
        }

        return words;
    }

    // A relaxation moves a parameter only for its own tests, so each check is worded with the value that it read.
    private CheckWords For(ReviewTrace trace, RuleCheck check) =>
        For(
            reader.EditionOf(trace.Index, trace.Date),
            [
                .. from setting in trace.Relaxations.Where(relaxation => relaxation.Step > 0).SelectMany(relaxation => relaxation.Settings)
                let read = Figures(check.Workings)
                    .FirstOrDefault(figure => figure.Name == setting.Parameter && double.IsFinite(figure.Value))
                select read is null ? setting : setting with { Value = Decimals.Text(read.Value) },
            ]
        );

    private RunResult Copy(Func<CheckWords, RuleCheck, RuleCheck> word, Func<ReviewTrace, ReviewTrace> label)
    {
        return reader.Result with
        {
            Traces = [.. reader.Result.Traces.Select(Trace)],
            LastDay = [.. reader.Result.LastDay.Select(Trace)],
            DatedChecks =
            [
                .. reader.Result.DatedChecks.Select(dated =>
                    dated with
                    {
                        Check = word(For(new IndexId(dated.Indices.FirstOrDefault("")), dated.Date), dated.Check),
                    }
                ),
            ],
        };

        ReviewTrace Trace(ReviewTrace trace)
        {
            if (trace.Checks.Count == 0)
            {
                return trace;
            }

            var labelled = label(trace);
            return labelled with
            {
                Checks = trace.Checks.ToDictionary(checks => checks.Key, checks => Checks(checks.Value)),
                Verdicts =
                [
                    .. labelled.Verdicts.Select(verdict =>
                        verdict.Placing is { } placing
                            ? verdict with
                            {
                                Placing = placing with { Checks = Checks(placing.Checks) },
                            }
                            : verdict
                    ),
                ],
            };

            IReadOnlyList<RuleCheck> Checks(IReadOnlyList<RuleCheck> checks) => [.. checks.Select(check => word(For(trace, check), check))];
        }
    }

    // Steps and verdicts find their checks by label, so all three must change alike.
    private ReviewTrace WithLabelsInWords(ReviewTrace trace)
    {
        var labels = trace
            .Checks.Values.Concat(trace.Verdicts.Select(verdict => verdict.Placing?.Checks ?? []))
            .SelectMany(checks => checks)
            .DistinctBy(check => check.Rule)
            .ToDictionary(check => check.Rule, check => For(trace, check).Label(check.Rule, check.Expression));
        var words = For(trace.Index, trace.Date);
        return trace with
        {
            Steps = [.. trace.Steps.Select(step => labels.GetValueOrDefault(step, step))],
            Verdicts =
            [
                .. trace.Verdicts.Select(verdict =>
                    verdict with
                    {
                        Rule = Label(verdict.Rule),
                        Note = words.Note(verdict),
                        Placing = verdict.Placing is { } placing ? InWords(placing) : null,
                    }
                ),
            ],
        };

        RuleLabel? Label(RuleLabel? rule) => rule is null ? null : labels.GetValueOrDefault(rule, rule);

        Placing InWords(Placing placing) =>
            placing with
            {
                Tier = Label(placing.Tier),
                Coverage = placing.Coverage is { } coverage ? coverage with { Of = words.Name(coverage.Of) } : null,
            };
    }
}
