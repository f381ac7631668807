using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>Words an event as one story: what sets it off, what is tested, and what is then done.</summary>
internal sealed class EventSentences(Passage passage)
{
    private const string OfSecurity = "when a security ";

    public void Add(EventDefinition rule)
    {
        // "When a security merges or is taken over" names its subject once.
        var occasions = rule.When.Select(trigger => Occasion(trigger, rule)).ToList();
        var shortened = occasions.Select(
            (one, i) => i > 0 && IsOfSecurity(one) && IsOfSecurity(occasions[i - 1]) ? one[OfSecurity.Length..] : one
        );
        passage.Add($"It arises {English.List([.. shortened], "or")}.");
        passage.Add($"It concerns {passage.Groups(rule.In)}.");
        Array.ForEach([.. Scope(rule).OfType<string>()], passage.Add);
        passage.EndParagraph();
        if (rule.If is { } condition)
        {
            passage.Add("It goes ahead for a security only if ", condition);
        }

        if (rule.After is { } delay)
        {
            passage.Add($"It takes effect {delay.Text.Trim()} after the day on which it arose.");
        }

        if (rule.HoldsFrom is { } day)
        {
            passage.Add("The day on which it takes effect is ", day);
        }

        if (rule.Announce is { } announced)
        {
            passage.Add($"It is announced after the close of {ScheduleWords.AnnouncementDay(announced)}, if it is known by then.");
        }

        if (rule.Then is [var only])
        {
            Add(only);
        }
        else if (rule.Then.Count > 0)
        {
            var steps = rule.Then.Select(Alone).ToList();
            var lead = "These steps then follow, in order:";
            passage.Add(
                $"{lead} {string.Join(' ', steps.Select(step => step.Text))}",
                new Point(lead, [.. steps.SelectMany(step => step.Points)])
            );
        }
    }

    public void Add(StepDefinition step)
    {
        var deed = Deed(step, step.In.Count == 0 ? null : passage.Groups(step.In));
        passage.Add(English.Capital(step.If is { } condition ? $"If {passage.Say(condition)}, then {deed}." : $"{deed}."));
        if (step.Among is { } among)
        {
            passage.Add("One can be picked only if ", among);
        }

        if (step.By is not null || step.AsOf is not null)
        {
            passage.Add($"They are compared on the data of {ScheduleWords.DataDay(step.AsOf)}.");
        }

        if (step.MoveTo is { } index)
        {
            passage.Add($"The displaced member joins {passage.Groups([index])}.");
        }
    }

    private static bool IsOfSecurity(string occasion) => occasion.StartsWith(OfSecurity, StringComparison.Ordinal);

    private Passage Alone(StepDefinition step)
    {
        var own = new Passage(passage.Writer);
        new EventSentences(own).Add(step);
        passage.Mentions.AddRange(own.Mentions);
        passage.Formulas.AddRange(own.Formulas);
        return own;
    }

    private IEnumerable<string?> Scope(EventDefinition rule) =>
        [
            rule.Consults.Count == 0 ? null : $"It also looks at the members of {passage.Groups(rule.Consults)}.",
            rule.About == Party.Other ? "The security meant here is the buyer, or the company that results or is spun off." : null,
            rule.AppliesTo switch
            {
                EventScope.CurrentList => "It applies only to the list in force.",
                EventScope.NewList => "It applies only to a review's new list, as that takes effect.",
                _ => null,
            },
            rule.Tested switch
            {
                TestTime.FirstClose =>
                    "It is tested at the first close by which both companies have traded, and any delay counts from then.",
                TestTime.Close => "It is tested at that day's close.",
                _ when rule.When.All(trigger => trigger is Trigger.Listing or Trigger.OutsidersMerged) =>
                    "It is tested at the close of the security's first day.",
                _ => null,
            },
        ];

    private string Occasion(Trigger trigger, EventDefinition rule) =>
        trigger switch
        {
            Trigger.Listing => "when a security is newly listed",
            Trigger.Delisting => "on the first day on which a security is no longer listed",
            Trigger.Status => "when a security comes under the status "
                + English.List([.. rule.Status.Select(status => English.Text(status.Text))], "or"),
            Trigger.Schedule when rule.Schedule is { } schedule =>
                $"{passage.Days(schedule)}, on the data of {ScheduleWords.DataDay(passage.Schedule(schedule.Text)?.Cutoff)}",
            Trigger.Schedule => "on a schedule",
            Trigger.Merger => "when a security merges into another company",
            Trigger.Takeover => "when a security is taken over",
            Trigger.SpinOff => "when a security spins a company off",
            Trigger.Dividend => "when a security goes ex a dividend or special dividend",
            Trigger.Vacancy => "when a member has left and its seat is free",
            Trigger.Joining => "when a security has joined between reviews",
            Trigger.Fact =>
                $"when a security's {English.List([.. rule.Fact.Select(field => English.Words(field.Text))], "or")} has a new value",
            Trigger.OutsidersMerged => "when a new company results from a merger or takeover of securities that were in no reviewed index",
            _ => throw new ArgumentOutOfRangeException(nameof(trigger)),
        };

    private string Deed(StepDefinition step, string? indices)
    {
        var shown = step.Value is { } value ? passage.Say(value) : null;
        var deed = step.Do switch
        {
            StepKind.Remove => $"the security leaves {indices ?? "the index"}, as a member or as a reserve",
            StepKind.Add => $"the security joins {indices ?? "the index"}",
            StepKind.Displace => $"the security becomes a member, and the member {Picked("smallest", "lowest")} becomes a reserve",
            StepKind.Promote => $"the reserve {Picked("largest", "highest")} becomes a member",
            StepKind.PassSeat =>
                "the security leaves, and the other company takes its seat as soon as it has a close; if that has a seat already, "
                    + "there is a vacancy",
            StepKind.JoinOther => "the security joins each index that holds the other company",
            StepKind.Trim =>
                $"while the index has more members than it selects, the member {Picked("smallest", "lowest")} becomes a reserve",
            StepKind.Report => $"for each index that holds the security, this figure is reported: {shown}",
            StepKind.MergeSeats =>
                "if the other company is a member of one of the indices concerned, it takes the security's seat wherever it has none",
            StepKind.Warn => $"if an index holds the security, a warning is given{(shown is null ? "" : $", which shows {shown}")}",
            _ => throw new ArgumentOutOfRangeException(nameof(step)),
        };
        return indices is null || step.Do is StepKind.Remove or StepKind.Add ? deed : $"in {indices}, {deed}";

        string Picked(string size, string rank) =>
            step.By is { } by ? $"with the {size} {passage.Bare(by)}" : $"that ranked {rank} at the last review";
    }
}
