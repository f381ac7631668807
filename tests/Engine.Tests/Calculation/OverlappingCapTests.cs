using CsCheck;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Calculation.Weighting.Caps;
using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>The short cuts for caps that overlap, against fitting the caps in turn and against the interior-point method.</summary>
public class OverlappingCapTests
{
    private const int Seeds = 150;

    private static readonly Gen<(double[] Uncapped, EachCap[] Caps)> Cases = Gen.Int[8, 60]
        .SelectMany(count =>
            Gen.Select(
                Gen.Int[0, 30].Select(size => size == 0 ? 0 : Math.Pow(1.2, size)).Array[count].Where(values => values.Sum() > 0),
                CapsOn(count).Array[2, 4],
                (values, caps) => (Weights.SharesOf(values), caps)
            )
        );

    [Fact]
    public void Floors_that_take_all_the_weight_leave_the_others_none_and_the_index_a_level()
    {
        var plan = Runs.Yaml(
            """
            name: Floors
            currency: USD
            fields: { sector: text, country: text }
            schedules: { monthly: { day: first trading day } }
            indices:
              X:
                base: 100
                review: { schedule: monthly }
                weighting: { caps: [{ minimum: 50%, per: sector, where: country == "US" }, { limit: 90% }] }
            """
        );
        var market = Runs.Tables(
            ("securities", "symbol,sector,country;A,Oil,US;B,Gas,US;C,Oil,UK"),
            (
                "prices",
                "date,symbol,close,shares;2024-01-31,A,10,1;2024-01-31,B,20,1;2024-01-31,C,70,1;2024-02-01,A,10,1;2024-02-01,B,20,1;"
                    + "2024-02-01,C,70,1;2024-02-02,A,12,1;2024-02-02,B,20,1;2024-02-02,C,60,1"
            )
        );

        var result = Calculator.Run(plan, market, new RunSettings { From = Runs.Day("2024-02-01") });

        // Half the index gains a fifth.
        Assert.Equal([100, 110], result.Series("X").Rounded());
        Assert.Equal([2, 1, 0], result.Reviews.Select(row => Math.Round((double)row.Capping, 6)));
    }

    [Fact]
    public void Newtons_method_ends_where_rounds_of_fitting_do()
    {
        var solved = 0;
        for (var seed = 0u; seed < Seeds; seed++)
        {
            var (uncapped, caps) = Cases.Generate(new PCG(1, seed), null, out _);
            var bands = BandsOf(caps);
            var weights = (double[])uncapped.Clone();
            Fit(bands, weights, rounds: 2);
            var newton = new BandNewton(uncapped, bands);
            if (newton.SolveFrom(weights) is not { } quick || newton.Freedom(reach: 1e-6) < 0.02)
            {
                continue;
            }

            Fit(bands, weights, rounds: 4000);

            solved++;
            Assert.Equal(weights, quick, (plain, fast) => Math.Abs(plain - fast) <= 1e-11 * plain);
            var weighted = Enumerable.Range(0, weights.Length).Where(member => uncapped[member] > 0).ToList();
            Assert.Equal(weighted.Where(member => bands.Exists(band => band.Lifts(member))), weighted.Where(newton.Lifts));
        }

        Assert.InRange(solved, Seeds / 4, Seeds);
    }

    [Fact]
    public void The_weights_are_the_nearest_and_a_conflict_is_a_real_one()
    {
        var (met, conflicts) = (0, 0);
        for (var seed = 0u; seed < Seeds; seed++)
        {
            var (uncapped, caps) = Cases.Generate(new PCG(2, seed), null, out _);
            var programme = new WeightProgramme(uncapped);
            Array.ForEach(caps, cap => cap.AddTo(programme));
            var nearest = programme.Solve();

            var bands = new BandSet(uncapped, caps);
            var weights = bands.TryAdd([.. BandsOf(caps)]);

            Assert.Equal(nearest.IsInfeasibleBy(BandConflict.Margin), bands.AreInConflict);
            Assert.Equal(nearest.Weights, weights ?? nearest.Weights, (one, other) => Math.Abs(one - other) < 1e-9);
            (met, conflicts) = (met + (weights is null ? 0 : 1), conflicts + (bands.AreInConflict ? 1 : 0));
        }

        Assert.InRange(met, Seeds / 3, Seeds);
        Assert.InRange(conflicts, Seeds / 10, Seeds);
    }

    // The first two may have 40% together, which leaves the last two more than 26% each.
    [Theory]
    [InlineData(0.26, true)]
    [InlineData(0.3, false)]
    public void A_conflict_between_a_cap_on_members_and_one_on_groups_shows_at_once(double most, bool isConflict)
    {
        var bands = BandsOf([new EachCap([0, 1, 2, 3], 0, most), new EachCap([0, 0, Cap.NoGroup, Cap.NoGroup], 0, 0.4)]);

        Assert.Equal(isConflict, new BandConflict([0.4, 0.3, 0.2, 0.1], bands).ShowsInBounds());
    }

    // The first two need 70% together, and may have 30% each.
    [Fact]
    public void A_conflict_with_a_floor_shows_after_a_few_rounds()
    {
        double[] uncapped = [0.4, 0.3, 0.2, 0.1];
        var bands = BandsOf([new EachCap([0, 1, 2, 3], 0, 0.3), new EachCap([0, 0, Cap.NoGroup, Cap.NoGroup], 0.7, 1)]);
        var conflict = new BandConflict(uncapped, bands);

        var weights = (double[])uncapped.Clone();
        Fit(bands, weights, rounds: 8);
        conflict.ShowsInCorrections();
        Fit(bands, weights, rounds: 8);

        Assert.Equal((false, true), (conflict.ShowsInBounds(), conflict.ShowsInCorrections()));
    }

    private static List<Band> BandsOf(EachCap[] caps)
    {
        var bands = caps.Select(cap => cap.ToBand()).ToList();
        bands.ForEach(band => band.Reset());
        return bands;
    }

    private static void Fit(List<Band> bands, double[] weights, int rounds)
    {
        var moved = 1.0;
        for (var round = 0; round < rounds && moved > Band.Negligible; round++)
        {
            moved = bands.Sum(band => band.Fit(weights));
        }
    }

    /// <summary>On each member or on a few groups, with or without a floor, and with limits near to an even share.</summary>
    private static Gen<EachCap> CapsOn(int count) =>
        Gen.Select(
            Gen.OneOf(Gen.Const<int[]>(() => [.. Enumerable.Range(0, count)]), Gen.Int[0, 4].Array[count], Gen.Int[-1, 7].Array[count]),
            Gen.OneOf(0, 0, 0.23, 0.71),
            Gen.OneOf(1.03, 1.17, 1.41, 2.3),
            (groupOf, least, most) => new EachCap(groupOf, least / (groupOf.Max() + 1), Math.Min(1, most / (groupOf.Max() + 1)))
        );
}
