using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

internal enum Standing
{
    Rank,
    Percentile,
    Coverage,
    ZScore,
}

/// <summary>Where a security stands among a group, largest first, with ties by symbol. Unknown for one outside it.</summary>
internal sealed class StandingNode : Node
{
    private readonly Standing standing;
    private readonly int slot;
    private readonly Node figure;
    private readonly Group group;
    private readonly Node? key;
    private readonly bool sumsByKey;

    /// <param name="sumsByKey">Securities with one key stand as one, by their sum. Otherwise each stands among those with its key.</param>
    public StandingNode(Standing standing, int slot, Node figure, Group group, Node? key, bool sumsByKey)
        : base(
            standing is Standing.Percentile or Standing.Coverage ? FieldType.Fraction : FieldType.Number,
            $"{slot}.standing {(int)standing} {sumsByKey}",
            figure,
            group,
            key
        )
    {
        (this.standing, this.slot, this.figure, this.group, this.key, this.sumsByKey) = (standing, slot, figure, group, key, sumsByKey);
        Slots = 1 << slot;
    }

    protected override bool IsFigure => true;

    protected override double Compute(EvaluationContext frame)
    {
        frame.MayChangeDaily();
        var (subject, memo) = (frame[slot], frame.MemoFor(this));
        var value = ((double[]?)memo.Find(this, subject) ?? memo.Keep(this, subject, PlaceAll(frame, subject)))[subject.Security];
        if (double.IsNaN(value) || frame.Recorder is not null)
        {
            // Gives the explanation its figure, or names what was unknown.
            frame.Evaluate(figure, subject);
        }

        return double.IsNaN(value) ? frame.NoData(Text) : value;
    }

    private double[] PlaceAll(EvaluationContext frame, SecurityAsOf moment)
    {
        using var aside = new Aside(frame);
        var lines = new List<Entry>();
        foreach (var security in group.At(frame, moment))
        {
            var line = new Entry(
                frame.View.Symbol(security, moment.Day),
                [security],
                frame.Evaluate(figure, moment.For(security)),
                key is null ? 0 : frame.Evaluate(key, moment.For(security))
            );
            if (!double.IsNaN(line.Value) && !double.IsNaN(line.Key))
            {
                lines.Add(line);
            }
        }

        var entries = !sumsByKey
            ? lines
            : lines
                .GroupBy(line => line.Key)
                .Select(same => new Entry(
                    same.Select(line => line.Symbol).Min(StringComparer.Ordinal)!,
                    [.. same.Select(line => line.Securities[0])],
                    same.Sum(line => line.Value),
                    0
                ));
        var result = new double[frame.View.Count];
        Array.Fill(result, double.NaN);
        foreach (var peers in entries.GroupBy(entry => entry.Key))
        {
            var sorted = peers.ToList();
            sorted.Sort((a, b) => a.Clean != b.Clean ? b.Clean.CompareTo(a.Clean) : string.CompareOrdinal(a.Symbol, b.Symbol));
            Place(sorted, result);
        }

        return result;
    }

    private void Place(List<Entry> sorted, double[] result)
    {
        double total = sorted.Sum(entry => entry.Value),
            mean = total / sorted.Count,
            running = 0;
        var deviation = Math.Sqrt(sorted.Sum(entry => (entry.Value - mean) * (entry.Value - mean)) / sorted.Count);
        for (int i = 0, larger = 0; i < sorted.Count; i++)
        {
            running += sorted[i].Value;
            larger = i > 0 && sorted[i].Clean == sorted[i - 1].Clean ? larger : i;
            foreach (var security in sorted[i].Securities)
            {
                result[security] = standing switch
                {
                    Standing.Rank => i + 1,
                    Standing.Percentile => (double)(sorted.Count - larger) / sorted.Count,
                    Standing.Coverage => total > 0 ? running / total : double.NaN,
                    _ => sorted[0].Clean == sorted[^1].Clean ? 0 : (sorted[i].Value - mean) / deviation,
                };
            }
        }
    }

    private sealed record Entry(string Symbol, int[] Securities, double Value, double Key)
    {
        public double Clean { get; } = Decimals.Clean(Value);
    }
}
