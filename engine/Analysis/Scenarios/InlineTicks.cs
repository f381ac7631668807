using System.Text;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Writes a scenario's ticks out as the stream that `live` reads. Throws <see cref="ProblemException"/> on a mistake.</summary>
internal sealed class InlineTicks
{
    private static readonly string[] Columns = TickLayout.Header.Split(',');

    private readonly List<InlineRow> rows;

    public InlineTicks(YamlNode ticks)
    {
        rows = [.. InlineRows.Read(ticks).Take(InlineMarket.MostPrices + 1)];
        if (rows.Count is 0 or > InlineMarket.MostPrices)
        {
            throw new ProblemException(
                ticks.At,
                $"a scenario takes from 1 to {InlineMarket.MostPrices} ticks",
                "write each as '- { time: 2024-01-03T10:00:00, symbol: A, trade: 11 }'"
            );
        }

        foreach (var row in rows)
        {
            if (row.Cells.Keys.Except(Columns).FirstOrDefault() is { } unknown)
            {
                throw new ProblemException(
                    row.At,
                    $"ticks have no column '{unknown}'",
                    Spelling.Hint(unknown, Columns, $"their columns are {string.Join(", ", Columns)}")
                );
            }
        }

        Date = TickCells.TryTime(Encoding.UTF8.GetBytes(rows[0]["time"]), out var date, out _)
            ? date
            : throw new ProblemException(
                rows[0].At,
                $"the first tick sets the day, and '{rows[0]["time"]}' is no date with a time",
                "write its time as 2024-01-03T10:00:00"
            );
    }

    public DateOnly Date { get; }

    /// <summary>A time such as 10:00:01 or 10:00:00.250, as <see cref="Tick.Time"/> counts it.</summary>
    public static long? TimeOfDay(string text) =>
        TickCells.TryTime(Encoding.UTF8.GetBytes($"2000-01-01T{(text is [_, ':', ..] ? "0" : "")}{text}"), out _, out var time)
            ? time
            : null;

    public TickReader Open(IReadOnlyList<string> symbols, IReadOnlyList<string> sessions)
    {
        var lines = rows.Select(row =>
                string.Join(',', Columns.Select(column => $"\"{row[column].ReplaceLineEndings(" ").Replace('"', '\'')}\""))
            )
            .Prepend(TickLayout.Header);
        return new TickReader(
            new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + '\n')))),
            "ticks",
            symbols,
            sessions,
            () => { }
        );
    }

    /// <summary>Where the scenario has the tick that is at some line of the stream.</summary>
    public Location PlaceOf(Location inStream) => rows[inStream.Line - 2].At;
}
