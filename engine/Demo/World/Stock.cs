namespace MethodologyEngine.Demo.World;

/// <summary>A sector of the made-up world.</summary>
/// <param name="Word">The last word of its companies' names.</param>
/// <param name="Carbon">The usual carbon intensity in the first year.</param>
/// <param name="CoalChance">How likely a company is to earn from coal.</param>
internal sealed record Trade(string Sector, string Word, double Carbon, double CoalChance = 0)
{
    public static Trade Technology { get; } = new("Technology", "Circuits", 25);

    public static Trade Energy { get; } = new("Energy", "Energy", 420, 0.2);

    public static Trade Health { get; } = new("Health", "Medical", 30);

    public static Trade Financials { get; } = new("Financials", "Bank", 10);

    public static Trade Industrials { get; } = new("Industrials", "Works", 190, 0.05);

    public static Trade Utilities { get; } = new("Utilities", "Power", 650, 0.3);
}

/// <summary>One line of a company's shares.</summary>
internal sealed class Stock(string symbol, string name, Venue venue, Trade trade, double size, Dice dice)
{
    public string Symbol => symbol;

    public string Name => name;

    public Venue Venue => venue;

    public Trade Trade => trade;

    /// <summary>Its market value at the start, in dollars.</summary>
    public double Size => size;

    /// <summary>Its own stream, so that one stock's story does not shift another's.</summary>
    public Dice Dice => dice;

    /// <summary>The company's first line, if this is another.</summary>
    public Stock? FirstLine { get; init; }

    /// <summary>The company that spun it off.</summary>
    public Stock? Parent { get; init; }

    /// <summary>Null when it was listed before the prices start.</summary>
    public DateOnly? Listed { get; set; }

    public DateOnly? Delisted { get; set; }

    /// <summary>In the market's securities.</summary>
    public int Position { get; set; }

    public bool IsListedThroughout => Listed is null && Delisted is null;

    public bool IsListedOn(DateOnly date) => !(Listed > date) && !(Delisted <= date);
}
