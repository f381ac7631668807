using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads statuses.</summary>
internal static class MarketRows
{
    public static List<StatusSpell> Statuses(List<DataRow> rows, SymbolDirectory directory, Faults faults)
    {
        var spells = new HashSet<StatusSpell>();
        foreach (var row in rows)
        {
            var (status, to) = (row.RequiredText("status", faults), row.Date("to", faults));
            if (
                row.RequiredDate("from", faults) is not { } from
                || directory.Resolve(row, from, faults) is not (>= 0 and var security)
                || status is null
            )
            {
                continue;
            }

            if (CodeList.Statuses.Find(status) is >= 0 and var code)
            {
                status = CodeList.Statuses[code];
            }
            else if (Spelling.Closest(status, CodeList.Statuses.Names) is { } closest)
            {
                row.Warn(
                    faults,
                    $"near {closest}",
                    $"{Faults.Quote(status)} is not a standard status, so rules about '{closest}' do not see it",
                    $"did you mean '{closest}'?"
                );
            }

            if (to < from)
            {
                row.Error(
                    faults,
                    "dates",
                    $"this status ends on {to.Value.Iso()}, before it starts on {from.Iso()}",
                    "`to` is its last day; leave it empty while it lasts"
                );
            }

            spells.Add(new StatusSpell(security, status, from, to));
        }

        return
        [
            .. spells
                .OrderBy(spell => spell.Security)
                .ThenBy(spell => spell.Status, StringComparer.Ordinal)
                .ThenBy(spell => spell.From)
                .ThenBy(spell => spell.To),
        ];
    }
}
