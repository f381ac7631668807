namespace MethodologyEngine.Demo;

/// <summary>Seeded random numbers (SplitMix64), shaped by arithmetic alone so that every machine draws the same.</summary>
internal sealed class Dice(ulong seed)
{
    private ulong state = seed;

    /// <summary>A separate stream, so that one company's draws do not shift another's.</summary>
    public Dice Fork() => new(Next());

    public double Between(double low, double high) => low + ((high - low) * (Next() >> 11) / (1UL << 53));

    public int Below(int count) => (int)(Next() % (ulong)count);

    public bool Chance(double probability) => Between(0, 1) < probability;

    public T Pick<T>(T[] choices) => choices[Below(choices.Length)];

    /// <summary>Bell-shaped with mean 0 and deviation 1: the sum of four 16-bit draws.</summary>
    public double Bell()
    {
        var bits = Next();
        return ((long)((bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48)) - 131070) / 37837.0;
    }

    /// <summary>A positive multiplier with median 1, as likely to double as to halve.</summary>
    public double Scatter(double width)
    {
        var step = Bell() * width;
        return step >= 0 ? 1 + step : 1 / (1 - step);
    }

    private ulong Next()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
