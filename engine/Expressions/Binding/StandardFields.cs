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
        Label("country", "Its country."),
        Label("listing", "sole, primary or secondary."),
        Label("currency", "The currency of its prices."),
        Label("industry", "Its industry."),
        Label("sector", "Its sector."),
        Label("icb", "Its ICB code, as text."),
    ];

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
