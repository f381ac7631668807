using System.Text.Json;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Lists one index's announced changes, and the actions of the members that it has after them, day by day.</summary>
/// <param name="held">At the last close.</param>
internal sealed class UpcomingEvents(ComingDays coming, IReadOnlySet<int> held, SecurityLabels labels)
{
    /// <summary>As far as has been announced.</summary>
    private readonly HashSet<int> members = [.. held];

    public bool HasUnannouncedList { get; private set; }

    public List<UpcomingRow> Rows { get; } = [];

    public void PassUnannouncedList() => HasUnannouncedList = true;

    public void TakeRebalance(ComingRebalance rebalance, IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        var word = OutlookTables.Word(rebalance.Kind);
        var whole = new UpcomingRow(rebalance.Date, rebalance.Index, Label: null, word) { Announced = rebalance.Announced };
        Rows.Add(whole);
        if (index.TodaysReview is null)
        {
            return;
        }

        var chosen = calculated.Portfolio.Holdings.Select(holding => holding.Security).Concat(calculated.Unpriced).ToHashSet();
        var change = whole with { Rule = index.Plan.Definition.Review?.Rule, Reason = word };
        Rows.AddRange(members.Except(chosen).Select(leaver => change with { Label = labels.Of(leaver, today.Number), Event = "remove" }));
        Rows.AddRange(chosen.Except(members).Select(joiner => change with { Label = labels.Of(joiner, today.Number), Event = "add" }));
        members.Clear();
        members.UnionWith(chosen);
        HasUnannouncedList = false;
    }

    /// <summary>A change between reviews. After an unannounced list, only a known member's leaving gives nothing away.</summary>
    public void TakeChange(ChangeRow change, TradingDay today)
    {
        var security = labels.Find(change.Symbol, change.Date);
        var isKnown = change.Announcement.IsDueBy(coming.Evening) || coming.IsNextDay(today);
        var givesListAway = HasUnannouncedList && (change.IsAddition || !members.Contains(security));
        if (!isKnown || givesListAway)
        {
            return;
        }

        _ = change.IsAddition ? members.Add(security) : members.Remove(security);
        Rows.Add(
            new UpcomingRow(change.Date, change.Index, labels.Of(security, today.Number), change.IsAddition ? "add" : "remove")
            {
                Announced = change.Announcement.Date,
                Rule = change.Rule,
                Reason = change.Reason,
            }
        );
    }

    /// <summary>Call it before the day's changes: a member leaves by a merger or takeover, so it is none afterwards.</summary>
    public void TakeMergers(IndexId index, TradingDay today) => TakeActions(index, today, action => !action.WaitsForTrade);

    /// <summary>Call it after the day's changes.</summary>
    public void TakeOtherActions(IndexId index, TradingDay today)
    {
        TakeActions(index, today, action => action.WaitsForTrade);
        foreach (var (security, date, symbol) in coming.RenamesOn(today).Where(rename => members.Contains(rename.Security)))
        {
            Rows.Add(new UpcomingRow(date, index, labels.Of(security, today.FirstCovered - 1), "rename") { Other = symbol });
        }
    }

    private static double? Given(double figure) => double.IsNaN(figure) ? null : figure;

    private void TakeActions(IndexId index, TradingDay today, Func<CorporateAction, bool> isWanted)
    {
        foreach (var action in coming.ActionsOn(today).Where(action => isWanted(action) && members.Contains(action.Security)))
        {
            var hasMoney = !double.IsNaN(action.Price) || !double.IsNaN(action.Amount);
            var label = labels.Of(action.Security, today.Number);
            Rows.Add(
                new UpcomingRow(action.Date, index, label, JsonNamingPolicy.SnakeCaseLower.ConvertName(action.Kind.ToString()))
                {
                    Ratio = Given(action.Ratio),
                    Price = Given(action.Price),
                    Amount = Given(action.Amount),
                    AmountCurrency = hasMoney ? action.Currency ?? label.Currency : null,
                    Shares = Given(action.Shares),
                    Other = action.Other < 0 ? null : today.Symbol(action.Other),
                    Reason = action.Date <= coming.Evening ? "waits for the next trade" : null,
                }
            );
        }
    }
}
