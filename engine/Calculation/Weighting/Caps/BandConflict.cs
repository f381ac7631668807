using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>Quick proofs that no weights fit some bands. Finding none says nothing.</summary>
internal sealed class BandConflict(double[] uncapped, List<Band> bands)
{
    /// <summary>A proof holds even if every bound gives way by this much.</summary>
    public const double Margin = 100 * CapSolver.Tolerance;

    /// <summary>Each band's corrections when they were last looked at.</summary>
    private List<double[]>? earlier;

    /// <summary>Whether some band's groups need more than the whole index, or have no room for it under their members' ceilings.</summary>
    public bool ShowsInBounds()
    {
        using var borrowed = new Scratch<double>(uncapped.Length);
        var ceilings = borrowed.Array;
        borrowed.Span.Fill(1);
        foreach (var band in bands)
        {
            for (var member = 0; member < uncapped.Length; member++)
            {
                ceilings[member] = Math.Min(ceilings[member], band.Most[band.GroupOf[member]]);
            }
        }

        return bands.Exists(band => CannotSumToOne(band, ceilings));
    }

    /// <summary>
    /// Bands in conflict push against each other without end. Take each group's push since the last look as a price for its weight.
    /// If the bounds call for a dearer index than all in the dearest member would be, no weights meet them (Farkas' lemma).
    /// </summary>
    public bool ShowsInCorrections()
    {
        var priceOfMember = new double[uncapped.Length];
        var calledFor = 0.0;
        foreach (var (position, band) in bands.Index())
        {
            var prices = new double[band.Corrections.Length];
            for (var group = 0; group < prices.Length; group++)
            {
                var push = band.Corrections[group] / (earlier?[position][group] ?? 1);
                var price = prices[group] = push != 1 && double.IsNormal(push) ? PortableMath.Log(push) : 0;
                calledFor += price * (price > 0 ? band.Least[group] - Margin : band.Most[group] + Margin);
            }

            for (var member = 0; member < uncapped.Length; member++)
            {
                priceOfMember[member] += prices[band.GroupOf[member]];
            }
        }

        earlier = bands.ConvertAll(band => band.Corrections.ToArray());
        return calledFor > priceOfMember.Where((_, member) => uncapped[member] > 0).Max() + Margin;
    }

    private bool CannotSumToOne(Band band, double[] ceilings)
    {
        using var borrowed = new Scratch<double>(band.Least.Length);
        var room = borrowed.Span;
        room.Clear();
        for (var member = 0; member < uncapped.Length; member++)
        {
            room[band.GroupOf[member]] += uncapped[member] > 0 ? ceilings[member] + Margin : 0;
        }

        var (least, most) = (0.0, 0.0);
        for (var group = 0; group < room.Length; group++)
        {
            if (room[group] > 0)
            {
                least += band.Least[group] - Margin;
                most += Math.Min(band.Most[group] + Margin, room[group]);
            }
        }

        return least > 1 || most < 1;
    }
}
