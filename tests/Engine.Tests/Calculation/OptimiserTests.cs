using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace Engine.Tests.Calculation;

public class OptimiserTests
{
    [Fact]
    public void Small_problems_have_the_answer_that_trying_every_set_of_binding_constraints_gives()
    {
        var outcomes = new List<Feasibility>();
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var set = RandomSet(random, count: random.Next(2, 5));
            var (objective, matrix, centre) = RandomObjective(random, set.Count);
            var expected = BruteForce(matrix, centre, set);

            outcomes.Add(Optimiser.Decide(set));
            Assert.True(outcomes[^1] == (expected is null ? Feasibility.Infeasible : Feasibility.Feasible), $"seed {seed}");
            if (expected is not null)
            {
                var weights = Optimiser.Minimise(objective, set);
                Assert.True(expected.Zip(weights).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9), $"seed {seed}");
            }
        }

        Assert.All(outcomes.CountBy(outcome => outcome), outcome => Assert.InRange(outcome.Value, 40, 160));
    }

    [Fact]
    public void Larger_problems_are_decided_and_their_weights_are_on_a_bound_or_clear_of_it()
    {
        var onBounds = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var set = RandomSet(random, count: random.Next(20, 80));
            var feasibility = Optimiser.Decide(set);
            Assert.NotEqual(Feasibility.Undecided, feasibility);
            if (feasibility == Feasibility.Feasible)
            {
                var weights = Optimiser.Minimise(RandomObjective(random, set.Count).Objective, set);
                Assert.InRange(set.ViolationBy(weights), 0, 1e-11);
                Assert.DoesNotContain(weights.Zip(set.Least, (weight, least) => weight - least), room => room is not 0 and < 1e-9);
                onBounds += weights.Zip(set.Least).Count(pair => pair.First == pair.Second);
            }
        }

        Assert.True(onBounds > 20);
    }

    // The first must fall from 50% to 40%, so a tenth must be bought.
    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.1 - 1e-9, false)]
    public void The_edge_between_feasible_and_infeasible_is_sharp(double turnover, bool isFeasible)
    {
        var set = new FeasibleSet([0, 0, 0], [0.4, 1, 1], [], new TurnoverLimit([0.5, 0.3, 0.2], turnover));

        Assert.Equal(isFeasible ? Feasibility.Feasible : Feasibility.Infeasible, Optimiser.Decide(set));
    }

    [Fact]
    public void Limits_that_leave_one_answer_give_it()
    {
        var set = new FeasibleSet(new double[25], [.. Enumerable.Repeat(0.04, 25)], [], null);
        var objective = Quadratic.DistanceFrom([.. Enumerable.Range(1, 25).Select(rank => 1.0 / rank / rank)]);

        Assert.Equal(Feasibility.Feasible, Optimiser.Decide(set));
        Assert.Equal(set.Most, Optimiser.Minimise(objective, set));
    }

    // A multiplier of about 1e8 holds the first there, which is more than a violation costs at the first try.
    [Fact]
    public void A_speck_can_be_held_far_above_its_figure()
    {
        var weights = Optimiser.Minimise(Quadratic.DistanceFrom([1e-9, 0.75, 0.25]), new FeasibleSet([0.2, 0, 0], [1, 1, 1], [], null));

        Assert.Equal([0.2, 0.6, 0.2], weights.Select(weight => Math.Round(weight, 9)));
    }

    private static double[] Numbers(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static double[] Shares(Random random, int count)
    {
        var sizes = Numbers(count, () => Math.Exp(4 * random.NextDouble()));
        return Array.ConvertAll(sizes, size => size / sizes.Sum());
    }

    private static FeasibleSet RandomSet(Random random, int count)
    {
        var members = Enumerable.Range(0, count).ToList();
        var group = new Constraint([.. WeightProgramme.Sum(members.Where(_ => random.Next(2) == 0))], 0.3 + (0.6 * random.NextDouble()));
        var mean = new Constraint([.. members.Select(member => new LinearTerm(member, random.NextDouble() - 0.55))], 0);
        return new FeasibleSet(
            Numbers(count, () => random.Next(2) * random.NextDouble() / 2 / count),
            Numbers(count, () => Math.Min(1, (1 + (2 * random.NextDouble())) / count)),
            [group, mean],
            random.Next(2) == 0 ? null : new TurnoverLimit(Shares(random, count), 0.6 * random.NextDouble())
        );
    }

    /// <summary>With the same objective in full, as (w − centre)ᵀ × matrix × (w − centre).</summary>
    private static (Quadratic Objective, Func<int, int, double> Matrix, double[] Centre) RandomObjective(Random random, int count)
    {
        if (random.Next(2) == 0)
        {
            // As after exclusions, the figures sum to less than 1.
            var reference = Array.ConvertAll(Shares(random, count), share => 0.8 * share);
            return (Quadratic.DistanceFrom(reference), (i, j) => i == j ? 1 / reference[i] : 0, reference);
        }

        var market = Numbers(12, random.NextDouble);
        double[][] returns =
        [
            .. Numbers(count, random.NextDouble).Select(beta => Array.ConvertAll(market, day => (3 * beta * day) + random.NextDouble())),
        ];
        return (Quadratic.Variance(returns, 0.2), (i, j) => (i == j ? 1 : 0.8) * Covariance(returns[i], returns[j]), new double[count]);

        static double Covariance(double[] x, double[] y) => (x.Zip(y, (a, b) => a * b).Sum() - (x.Sum() * y.Average())) / (x.Length - 1);
    }

    /// <summary>Null if no weights are feasible.</summary>
    private static double[] BruteForce(Func<int, int, double> matrix, double[] centre, FeasibleSet set)
    {
        var members = Enumerable.Range(0, set.Count).ToArray();
        List<(double[] Row, double Bound)> rows =
        [
            .. members.Select(i => (Row(j => i == j ? -1 : 0), -set.Least[i])),
            .. members.Select(i => (Row(j => i == j ? 1 : 0), set.Most[i])),
            .. set.Rows.Select(row => (Row(j => row.Terms.Where(term => term.Variable == j).Sum(term => term.Coefficient)), row.Bound)),
        ];

        // Turnover is within its limit if no subset of the members gains more than that.
        for (var subset = 1; set.Turnover is not null && subset < (1 << set.Count) - 1; subset++)
        {
            var row = Row(j => (subset >> j) & 1);
            rows.Add((row, set.Turnover.Most + Dot(row, set.Turnover.Earlier)));
        }

        return Subsets(0, set.Count - 1)
            .Select(binding => BestOn([(Row(_ => 1), 1), .. binding.Select(i => rows[i])]))
            .Where(weights => weights is not null && rows.TrueForAll(row => Dot(row.Row, weights) <= row.Bound + 1e-11))
            .MinBy(weights => members.Sum(i => members.Sum(j => (weights[i] - centre[i]) * matrix(i, j) * (weights[j] - centre[j]))));

        double[] Row(Func<int, double> entry) => [.. members.Select(entry)];

        IEnumerable<int[]> Subsets(int from, int most) =>
            Enumerable
                .Range(from, most == 0 ? 0 : rows.Count - from)
                .SelectMany(first => Subsets(first + 1, most - 1).Select(rest => (int[])[first, .. rest]))
                .Prepend([]);

        double[] BestOn((double[] Row, double Bound)[] equalities) =>
            Solve([
                .. members.Select(i =>
                    (double[])[.. Row(j => matrix(i, j)), .. equalities.Select(each => each.Row[i]), Dot(Row(j => matrix(i, j)), centre)]
                ),
                .. equalities.Select(each => (double[])[.. each.Row, .. new double[equalities.Length], each.Bound]),
            ])?[..set.Count];
    }

    private static double Dot(double[] left, double[] right) => left.Select((value, i) => value * right[i]).Sum();

    /// <summary>Gauss-Jordan elimination, on rows that end with their right side. Null if they are singular.</summary>
    private static double[] Solve(double[][] rows)
    {
        for (var column = 0; column < rows.Length; column++)
        {
            var best = Enumerable.Range(column, rows.Length - column).MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[best]) = (rows[best], rows[column]);
            var pivot = rows[column];
            if (Math.Abs(pivot[column]) < 1e-11)
            {
                return null;
            }

            foreach (var row in rows.Where(row => row != pivot))
            {
                var multiple = row[column] / pivot[column];
                for (var i = column; i < row.Length; i++)
                {
                    row[i] -= multiple * pivot[i];
                }
            }
        }

        return [.. rows.Select((row, i) => row[^1] / row[i])];
    }
}
