using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Demo.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Demo;

/// <summary>The built-in market. All of it is made up from a fixed seed, and it is the same on every machine.</summary>
internal static class DemoMarket
{
    public const string Source = "the built-in made-up market";
    private const ulong Seed = 2025;

    /// <param name="securities">How many Thai-style securities, at least 200. The 69 of other markets come on top.</param>
    /// <param name="years">Prices start in June this many years before 2025, at least 2, and end with 2025.</param>
    public static Market Create(int securities = 400, int years = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(securities, 200);
        ArgumentOutOfRangeException.ThrowIfLessThan(years, 2);

        var dice = new Dice(Seed);
        var timeline = new Timeline(years);
        var names = new Names(dice.Fork());
        var economy = new Economy(dice.Fork(), timeline);
        var foreign = ForeignCompanies.Draw(dice.Fork(), names, timeline);
        var thai = new ThaiCompanies(dice.Fork(), names, timeline);
        thai.Draw(securities);
        var storyline = new Storyline(thai, timeline);
        storyline.Tell();

        List<Company> companies = [.. thai.All, .. foreign];
        companies.Sort((a, b) => string.CompareOrdinal(a.Symbol, b.Symbol));
        for (var position = 0; position < companies.Count; position++)
        {
            companies[position].Position = position;
        }

        var actions = DrawPrices(companies, timeline, economy);
        return new Market
        {
            Source = Source,
            IsMadeUp = true,
            Calendar = timeline.Calendar,
            Securities = companies.ConvertAll(company => SecurityOf(company, timeline)),
            Attributes = Facts.Fixed(companies),
            Prices = PricesOf(companies),
            Facts = Facts.Dated(companies, timeline),
            Financials = Financials.Draw(companies, timeline),
            Statuses = [.. companies.SelectMany(company => SpellsOf(company, timeline))],
            Actions = actions,
            Rates = economy.Rates(),
            Lists = Publications.Lists(companies, timeline),
            Levels = Publications.Levels(companies, timeline),
            Decisions = storyline.Decisions.ConvertAll(d => new Decision(
                timeline[d.Day],
                new IndexId(d.Index),
                d.Company?.Position ?? -1,
                d.Kind,
                d.Value,
                d.Reason
            )),
        };
    }

    private static List<CorporateAction> DrawPrices(List<Company> companies, Timeline timeline, Economy economy)
    {
        // A buyer needs the last price of what it absorbs, and a spin-off needs the price that its parent gives it.
        var actions = new List<CorporateAction>();
        foreach (
            var company in companies.OrderBy(company =>
                company.FirstDay > 0 ? 2
                : company.DelistedDay is null ? 1
                : 0
            )
        )
        {
            company.History = new PriceWalk(company, timeline, actions).Draw(
                economy.MarketMoves(company.Currency),
                economy.IndustryMoves(company.Sector.Industry)
            );
        }

        actions.Sort(
            (a, b) =>
                a.Date != b.Date ? a.Date.CompareTo(b.Date)
                : a.Security != b.Security ? a.Security - b.Security
                : a.Kind - b.Kind
        );
        return actions;
    }

    private static Security SecurityOf(Company company, Timeline timeline) =>
        new(
            company.Symbol,
            company.Name,
            company.FirstDay > 0 ? timeline[company.FirstDay] : timeline.First.AddYears(-10),
            company.DelistedDay is { } day ? timeline[day] : null
        )
        {
            Renames = company.Rename is var (from, symbol) ? [(timeline[from], symbol)] : [],
        };

    private static IEnumerable<StatusSpell> SpellsOf(Company company, Timeline timeline) =>
        company
            .Spells.ConvertAll(spell => new StatusSpell(
                company.Position,
                spell.Status,
                timeline[spell.From],
                spell.To < timeline.Days ? timeline[spell.To] : null
            ))
            .OrderBy(spell => spell.Status, StringComparer.Ordinal);

    private static PriceTable PricesOf(List<Company> companies)
    {
        var histories = companies.ConvertAll(company => company.History!).ToArray();
        var columns = new Dictionary<string, double[][]>(StringComparer.Ordinal)
        {
            ["close"] = Array.ConvertAll(histories, history => history.Close),
            ["volume"] = Array.ConvertAll(histories, history => history.Volume),
            ["value"] = Array.ConvertAll(histories, history => history.Value),
            ["shares"] = Array.ConvertAll(histories, history => history.Shares),
            ["dividend_yield"] = Array.ConvertAll(histories, history => history.Yield),
        };
        return new()
        {
            FirstDay = [.. companies.ConvertAll(company => company.FirstDay)],
            Columns = columns,
            Available = columns.Keys,
        };
    }
}
