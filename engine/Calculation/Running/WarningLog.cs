using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>A run's warnings. One that recurs is given once, with the days or securities that it is about.</summary>
internal sealed class WarningLog
{
    private const int MostNamed = 5;
    private const string Day = "day";

    private readonly OrderedDictionary<Problem, Tally> warnings;
    private readonly bool isAboutRules;
    private (RuleLabel Rule, string Missing, Tally Tally) lastLeftOut;

    public WarningLog()
        : this([], isAboutRules: false) { }

    private WarningLog(OrderedDictionary<Problem, Tally> warnings, bool isAboutRules) =>
        (this.warnings, this.isAboutRules) = (warnings, isAboutRules);

    /// <summary>The same log, for what is <see cref="Problem.IsAboutRules"/>. Any other warning is an error in a strict run.</summary>
    public WarningLog AboutRules => new(warnings, isAboutRules: true);

    public IEnumerable<Problem> All => warnings.Select(warning => warning.Value.AddedTo(warning.Key));

    public void Add(Problem warning) => warnings.TryAdd(Marked(warning), new Tally("", ""));

    public void Add(Location? at, string message, string? hint = null) => Add(Problem.Warning(at, message, hint));

    public void AddForDay(DateOnly date, Location? at, string message, string? hint = null) =>
        Count(Problem.Warning(at, message, hint), Day, "days", date.Iso());

    public void AddForSecurity(string symbol, Location? at, string message) =>
        Count(Problem.Warning(at, message), "security", "securities", symbol);

    public void AddForChange(string change, Location? at, string message, string hint) =>
        Count(Problem.Warning(at, message, hint), "change", "changes", change);

    public void AddLeftOut(string symbol, RuleLabel rule, string missing)
    {
        // A review may leave out thousands, mostly for one reason.
        if (ReferenceEquals(lastLeftOut.Rule, rule) && lastLeftOut.Missing == missing)
        {
            lastLeftOut.Tally.Items.Add(symbol);
            return;
        }

        var warning = Problem.Warning(rule.At, $"rule '{rule}' has no data for {missing}, and so leaves out");
        lastLeftOut = (rule, missing, Count(warning, "security", "securities", symbol));
    }

    private Tally Count(Problem warning, string one, string many, string item)
    {
        var marked = Marked(warning);
        if (!warnings.TryGetValue(marked, out var tally))
        {
            warnings.Add(marked, tally = new Tally(one, many));
        }

        tally.Items.Add(item);
        return tally;
    }

    private Problem Marked(Problem warning) => isAboutRules ? warning with { IsAboutRules = true } : warning;

    private sealed class Tally(string one, string many)
    {
        public HashSet<string> Items { get; } = [];

        public Problem AddedTo(Problem warning) =>
            warning with
            {
                Message = warning.Message + ToString(),
                Latest =
                    one == Day && Items.Count > MostNamed
                        ? warning with
                        {
                            Message = $"{warning.Message}: {Items.Max(StringComparer.Ordinal)}",
                        }
                        : warning.Latest,
            };

        public override string ToString()
        {
            var named = string.Join(", ", Items.Order(StringComparer.Ordinal).Take(MostNamed)) + (Items.Count > MostNamed ? ", ..." : "");
            return Items.Count == 0 ? "" : $": {Items.Count} {(Items.Count == 1 ? one : many)} ({named})";
        }
    }
}
