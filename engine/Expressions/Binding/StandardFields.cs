using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Binding;

internal sealed record StandardField(string Name, FieldDefinition Definition);

/// <summary>The columns that a methodology may read without declaring them. Each one's name is its help text.</summary>
internal static class StandardFields
{
    public static IReadOnlyList<StandardField> All { get; } =
    [
        Price("close", "The close as traded, in the security's currency; the last one on a day with no row."),
        Price("volume", "Shares traded; 0 on a day with no row.", DailyKind.Flow),
        Price("value", "Money traded; 0 on a day with no row.", DailyKind.Flow),
        Price("shares", "The shares in force."),
        new(
            "dividend_yield",
            new()
            {
                Table = FieldTable.Prices,
                Type = FieldType.Number,
                Name = "The dividend yield, as a fraction.",
            }
        ),
        Label("name", "The company's name."),
        Label("issuer", "The company behind it; without one, its own first symbol."),
        Label("type", "common, preferred, reit, property_fund or infrastructure_fund."),
        Label("market", "The market that it is listed on."),
        Label(Exchanges.Column, "The exchange that it trades on, such as XNYS."),
        Label("country", "Its country."),
        Label("listing", "sole, primary or secondary."),
        Label("currency", "The currency of its prices."),
        Label("industry", "Its industry."),
        Label("sector", "Its sector."),
        Label("icb", "Its ICB code, as text."),
    ];

    /// <summary>Those that a methodology can read. It may have its own meaning for `exchange`, which then stands.</summary>
    public static IEnumerable<StandardField> For(MethodologyDefinition definition)
    {
        IEnumerable<string> own =
        [
            .. definition.Fields.Select(x => x.Id),
            .. definition.Parameters.Select(x => x.Id),
            .. definition.Measures.Select(x => x.Id),
            .. definition.Peers.Select(x => x.Id),
            .. definition.States.Select(x => x.Id),
            .. definition.Lookups.Select(x => x.Id),
            .. definition.Functions.Select(x => x.Id),
            .. definition.Factors.Select(x => x.Id),
        ];
        return own.Contains(Exchanges.Column) ? All.Where(field => field.Name != Exchanges.Column) : All;
    }

    private static StandardField Price(string name, string help, DailyKind kind = DailyKind.Level) =>
        new(
            name,
            new()
            {
                Table = FieldTable.Prices,
                Type = FieldType.Number,
                Daily = kind,
                Name = help,
            }
        );

    private static StandardField Label(string name, string help) => new(name, new() { Type = FieldType.Text, Name = help });
}
