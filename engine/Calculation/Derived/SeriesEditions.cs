using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>A series' rules under one edition.</summary>
internal sealed record SeriesEra(EditionPlan Edition, SeriesPlan Plan);

/// <summary>One series through the editions that have it. The first of them also applies before its date.</summary>
internal sealed class SeriesEditions
{
    public SeriesEditions(Plan plan, string id)
    {
        var fromFirst = plan.Editions.SkipWhile(edition => edition.SeriesCalled(id) is null).ToList();
        Eras =
        [
            .. fromFirst
                .TakeWhile(edition => edition.SeriesCalled(id) is not null)
                .Select(one => new SeriesEra(one, one.SeriesCalled(id)!)),
        ];
        AddedOn = fromFirst[0] == plan.Editions[0] ? null : fromFirst[0].Definition.InForce;
        DroppedOn = fromFirst.ElementAtOrDefault(Eras.Count)?.Definition.InForce;
    }

    public List<SeriesEra> Eras { get; }

    /// <summary>Its id, base and currency are the same in all.</summary>
    public SeriesPlan First => Eras[0].Plan;

    /// <summary>Null when the oldest edition has it.</summary>
    public DateOnly? AddedOn { get; }

    /// <summary>The date of the first edition that no longer has it.</summary>
    public DateOnly? DroppedOn { get; }

    public SeriesEra On(DateOnly date) => Eras.FindLast(era => era.Edition.Definition.InForce <= date) ?? Eras[0];
}
