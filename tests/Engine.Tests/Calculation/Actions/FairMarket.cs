using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Calculation.Actions;

/// <summary>A random market in which no holder gains or loses: prices move only to what each action makes them worth.</summary>
internal sealed class FairMarket
{
    public const int DayCount = 70;
    private const int QuietDays = 6;

    private static readonly Dictionary<string, double> InDollars = new()
    {
        ["USD"] = 1,
        ["GBP"] = 1.25,
        ["NOK"] = 0.1,
    };

    private readonly Random random;
    private readonly bool padsHalts;
    private readonly bool statesCurrencyInPrices;
    private readonly List<string> securities = ["symbol,currency,delisted"];
    private readonly List<string> prices = ["date,symbol,close,shares,volume,currency"];
    private readonly List<string> actions = ["date,symbol,action,ratio,price,amount,shares,currency,other"];
    private readonly List<string> statuses = ["symbol,status,from,to"];
    private readonly List<string> facts = ["date,symbol,currency,free_float"];
    private readonly List<string> members = ["date,index,symbol"];
    private readonly int? mostDaysUntraded;
    private int spinOffs;

    /// <param name="mostDaysUntraded">
    /// With it, spun-off companies trade, at most so many days after their ex-date; E is delisted; and GIVEN0 to GIVEN7 have lists.
    /// </param>
    public FairMarket(int seed, int? mostDaysUntraded = null)
    {
        (random, this.mostDaysUntraded) = (new Random(seed), mostDaysUntraded);
        (padsHalts, statesCurrencyInPrices) = (random.Next(2) == 0, random.Next(2) == 0);
        securities.Add("SPUN,USD,;Z,USD,");
        Array.ForEach(Dates, date => prices.Add($"{date.Iso()},Z,10,5000000,1,"));
        facts.Add($"{Dates[0].Iso()},Z,,1");
        foreach (var symbol in new[] { "A", "B", "C", "D", "E" })
        {
            AddSecurity(symbol);
        }

        for (var day = 0; mostDaysUntraded is not null && day < DayCount; day += random.Next(1, 12))
        {
            var list = "ABCDE".Where(_ => random.Next(3) > 0).Append('Z').ToList();
            members.AddRange(from i in Enumerable.Range(0, 8) from symbol in list select $"{Dates[day].Iso()},GIVEN{i},{symbol}");
        }
    }

    public static DateOnly[] Dates { get; } =
    [
        .. Enumerable
            .Range(0, 2 * DayCount)
            .Select(new DateOnly(2024, 1, 1).AddDays)
            .Where(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .Take(DayCount),
    ];

    /// <summary>For each symbol and day, the count that goes with its last close.</summary>
    public Dictionary<string, double[]> TrueShares { get; } = [];

    public Market Read() =>
        Runs.Tables(
            ("securities", string.Join(';', securities)),
            ("prices", string.Join(';', prices)),
            ("actions", string.Join(';', actions)),
            ("statuses", string.Join(';', statuses)),
            ("members", string.Join(';', members)),
            ("facts", string.Join(';', facts)),
            ("fx", "date,base,quote,rate;" + string.Concat(Dates.Select(date => $"{date.Iso()},GBP,USD,1.25;{date.Iso()},USD,NOK,10;")))
        );

    private static string Text(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    private string AnyCurrency() => InDollars.Keys.ElementAt(random.Next(InDollars.Count));

    private double Between(double least, double most) => least + (random.NextDouble() * (most - least));

    private void AddSecurity(string symbol)
    {
        var stock = new Stock(symbol, Between(20, 200), random.Next(1_000_000, 9_000_000), AnyCurrency());
        var delistedOn = mostDaysUntraded is not null && symbol == "E" ? random.Next(20, DayCount) : DayCount;
        securities.Add($"{symbol},{stock.Currency},{(delistedOn < DayCount ? Dates[delistedOn].Iso() : "")}");
        facts.Add($"{Dates[0].Iso()},{symbol},,{Text(Between(0.2, 1))}");
        var isHalted = Halts(symbol);
        var days = new Stock[DayCount];
        for (var day = 0; day < DayCount; day++)
        {
            var isBusy = day >= QuietDays && day < delistedOn - QuietDays;
            days[day] = stock = isBusy && random.Next(isHalted[day] ? 2 : 9) == 0 ? Act(stock, day) : stock;
        }

        var reported = Reported(days);
        var lastTraded = days[0];
        TrueShares[symbol] = new double[DayCount];
        for (var day = 0; day < DayCount; day++)
        {
            lastTraded = isHalted[day] ? lastTraded : days[day];
            TrueShares[symbol][day] = lastTraded.Shares;
            if ((!isHalted[day] || padsHalts) && day < delistedOn)
            {
                // Some vendors adjust the close of a padded row.
                var shown = random.Next(2) == 0 ? lastTraded : days[day];
                var currency = statesCurrencyInPrices ? days[day].Currency : "";
                prices.Add($"{Dates[day].Iso()},{symbol},{Text(shown.Price)},{Text(reported[day])},{(isHalted[day] ? 0 : 1)},{currency}");
            }
        }
    }

    /// <summary>A company that trades at the price at which it was handed out, and splits a few days later.</summary>
    private string AddSpunOff(int exDay, double dollars)
    {
        if (mostDaysUntraded is not { } most)
        {
            return "SPUN";
        }

        var (symbol, currency, firstDay) = ($"S{++spinOffs}", AnyCurrency(), exDay + random.Next(most + 1));
        var splitDay = firstDay + random.Next(1, 4);
        securities.Add($"{symbol},{currency},");
        facts.Add($"{Dates[0].Iso()},{symbol},,0.5");
        actions.Add(splitDay < DayCount ? $"{Dates[splitDay].Iso()},{symbol},split,2,,,,," : "");
        for (var day = firstDay; day < DayCount; day++)
        {
            var times = day < splitDay ? 1 : 2;
            prices.Add($"{Dates[day].Iso()},{symbol},{Text(dollars / InDollars[currency] / times)},{times * 1_000_000},1,");
        }

        return symbol;
    }

    private bool[] Halts(string symbol)
    {
        var isHalted = new bool[DayCount];
        for (var first = random.Next(QuietDays, 30); first < DayCount - (2 * QuietDays); first += random.Next(10, 40))
        {
            var length = random.Next(1, QuietDays);
            Array.Fill(isHalted, true, first, length);
            statuses.Add($"{symbol},suspended,{Dates[first].Iso()},{Dates[first + length - 1].Iso()}");
        }

        return isHalted;
    }

    /// <summary>The `shares` column, which shows each change up to three days early or late, in their order.</summary>
    private double[] Reported(Stock[] days)
    {
        var reported = Array.ConvertAll(days, _ => days[0].Shares);
        var shownOn = 0;
        for (var day = 1; day < DayCount; day++)
        {
            if (days[day].Shares != days[day - 1].Shares)
            {
                shownOn = Math.Max(shownOn, day + random.Next(-3, 4));
                Array.Fill(reported, days[day].Shares, shownOn, DayCount - shownOn);
            }
        }

        return reported;
    }

    /// <summary>One ex-date: a split first, then money and rights for one share after it, then other new shares.</summary>
    private Stock Act(Stock stock, int day)
    {
        if (Sometimes())
        {
            var currency = AnyCurrency();
            stock = stock with { Price = stock.Price * InDollars[stock.Currency] / InDollars[currency], Currency = currency };
            facts.Add(statesCurrencyInPrices ? "" : $"{Dates[day].Iso()},{stock.Symbol},{currency},");
        }

        if (Sometimes())
        {
            var (isSplit, ratio) = (random.Next(2) == 0, Between(0.3, 2.5));
            Write(isSplit ? "split" : "stock_dividend", ratio: ratio);
            var factor = isSplit ? ratio : 1 + ratio;
            stock = stock with { Price = stock.Price / factor, Shares = stock.Shares * factor };
        }

        var cumPrice = stock.Price;
        foreach (var kind in new[] { "dividend", "special_dividend", "capital_repayment", "spin_off" }.Where(_ => Sometimes()))
        {
            var amount = cumPrice * Between(0.01, 0.1);
            Write(kind, ratio: kind == "spin_off" ? 0.5 : null, money: kind == "spin_off" ? 2 * amount : amount);
            stock = stock with { Price = stock.Price - amount };
        }

        if (Sometimes())
        {
            var (ratio, price) = (Between(0.1, 1), cumPrice * Between(0.2, 0.55));
            Write("rights", ratio, price);
            stock = stock with { Price = (stock.Price + (ratio * price)) / (1 + ratio), Shares = stock.Shares * (1 + ratio) };
        }

        if (Sometimes())
        {
            var shares = Math.Round(stock.Shares * Between(0.03, 0.3)) * (random.Next(2) == 0 ? 1 : -1);
            Write(shares > 0 ? "placement" : "cancellation", shares: Math.Abs(shares));
            stock = stock with { Shares = stock.Shares + shares };
        }

        return stock;

        bool Sometimes() => random.Next(4) == 0;

        void Write(string kind, double? ratio = null, double? money = null, double? shares = null)
        {
            // With no rows during a halt, prices cannot say that the currency has changed.
            var mustSayCurrency = statesCurrencyInPrices && !padsHalts;
            var currency = money is not null && (mustSayCurrency || Sometimes()) ? AnyCurrency() : "";
            var converted = Cell(money * InDollars[stock.Currency] / InDollars[currency == "" ? stock.Currency : currency]);
            var (price, amount) = kind is "rights" or "spin_off" ? (converted, "") : ("", converted);
            var other = kind == "spin_off" ? AddSpunOff(day, money.Value * InDollars[stock.Currency]) : "";
            actions.Add($"{Dates[day].Iso()},{stock.Symbol},{kind},{Cell(ratio)},{price},{amount},{Cell(shares)},{currency},{other}");
        }

        static string Cell(double? number) => number is { } known ? Text(known) : "";
    }

    private sealed record Stock(string Symbol, double Price, double Shares, string Currency);
}
