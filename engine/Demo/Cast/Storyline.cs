using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Demo.Cast;

/// <summary>The rare events that rulebooks provide for, each given to a company large enough for it to show.</summary>
internal sealed class Storyline(ThaiCompanies thai, Timeline timeline)
{
    public const int NewCompanies = 5;

    /// <summary>Companies ranked within these on each board have no life events but the ones told here.</summary>
    public const int RanksUsed = 152,
        SmallRanksUsed = 2;

    public List<(int Day, string Index, Company? Company, DecisionKind Kind, double? Value, string Reason)> Decisions { get; } = [];

    public void Tell()
    {
        TellListings();
        TellTroubles();
        TellReorganisations();

        Decisions.Add(
            (
                timeline.At(0.66),
                "SET100",
                Prominent(62),
                DecisionKind.Remove,
                null,
                "Made up: a tender offer left too few shares in public hands"
            )
        );
        Decisions.Add((timeline.At(0.78), "SETHD", null, DecisionKind.Recap, null, "Made up: weights had drifted far from the cap"));
        Decisions.Add(
            (timeline.At(0.9), "SETWB", null, DecisionKind.Cap, 0.08, "Made up: funds asked for a lower cap until the next review")
        );
    }

    private void TellListings()
    {
        List(0.47, Sectors.Commerce, 3.8e11, "firm");
        List(0.76, Sectors.Telecoms, 4.5e11, "variable");
        List(0.2, Sectors.Food, 4e10, "firm");
        List(0.58, Sectors.Energy, 3e10, "best_effort");

        void List(double when, Sector sector, double size, string ipoType)
        {
            var company = thai.Add(sector, "SET", size);
            (company.FirstDay, company.IpoType, company.FreeFloat, company.Turnover) = (timeline.At(when), ipoType, 0.32, 0.09);
        }
    }

    private void TellTroubles()
    {
        var leaver = Prominent(36);
        leaver.DelistedDay = timeline.At(0.37);
        leaver.Spells.Add(("delisting", timeline.At(0.37) - 15, timeline.At(0.37) - 1));

        Spell(57, "default", 0.52, 120);
        Spell(57, "rehabilitation", 0.6, 250);
        Spell(71, "adverse_opinion", 0.81, 60);
        Spell(66, "suspended", 0.62, 85);
        Spell(22, "suspended", 0.42, 2);
        Spell(48, "surveillance", 0.53, 35);
        Spell(84, "surveillance", 0.25, 110);

        void Spell(int rank, string status, double when, int days) =>
            Prominent(rank).Spells.Add((status, timeline.At(when), timeline.At(when) + days));
    }

    private void TellReorganisations()
    {
        Absorb(Prominent(31), Prominent(8), ActionKind.Merger, timeline.At(0.64));
        Absorb(Prominent(78), Prominent(12), ActionKind.Takeover, timeline.At(0.88));

        var parent = Prominent(11);
        var child = thai.Add(Sectors.Chemicals, "SET", parent.Size / 8);
        (child.FirstDay, child.IpoType) = (timeline.At(0.5), "direct");
        parent.Actions.Add(new(child.FirstDay, ActionKind.SpinOff, child));

        Prominent(17).Rename = (timeline.At(0.61), Prominent(17).Symbol + "X");
        Prominent(53).SectorMove = (timeline.At(0.74), Sectors.Commerce);
        thai.MainBoard[RanksUsed - 1].MarketMove = (timeline.At(0.8), "mai");
        for (var i = 0; i < SmallRanksUsed; i++)
        {
            var riser = thai.SmallBoard[i];
            (riser.Size, riser.Turnover, riser.MarketMove) = (2e10, 0.12, (timeline.At(0.4 + (0.3 * i)), "SET"));
        }

        static void Absorb(Company target, Company buyer, ActionKind kind, int day)
        {
            target.DelistedDay = day;
            buyer.Actions.Add(new(day, kind, target));
        }
    }

    /// <summary>The company of that rank, made liquid and widely held so that indices hold it.</summary>
    private Company Prominent(int rank)
    {
        var company = thai.MainBoard[rank];
        (company.FreeFloat, company.Turnover) = (Math.Max(company.FreeFloat, 0.45), Math.Max(company.Turnover, 0.1));
        return company;
    }
}
