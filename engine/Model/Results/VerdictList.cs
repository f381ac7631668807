using System.Collections;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Model.Results;

/// <summary>A review's verdicts as they took effect, in the order of the securities.</summary>
/// <param name="own">Those of the review itself.</param>
/// <param name="later">By security: those that were given afterwards, in place of its own or beside them.</param>
[CollectionBuilder(typeof(VerdictList), nameof(Create))]
internal sealed class VerdictList(VerdictColumns own, Verdict[] later) : IReadOnlyCollection<Verdict>
{
    public int Count => own.Count + later.Count(verdict => !own.Has(verdict.Security));

    /// <summary>Whether nobody was a member before it.</summary>
    public bool AreOfFirstList => !OnEitherList().Exists(verdict => verdict.WasMember);

    public static VerdictList Create(ReadOnlySpan<Verdict> verdicts) => new(VerdictColumns.None, [.. verdicts]);

    /// <summary>Of the members, the reserves and those that were members. It is far quicker than going through all.</summary>
    public List<Verdict> OnEitherList()
    {
        var securities = own.OnEitherList();
        var found = new List<Verdict>(securities.Count + later.Length);
        found.AddRange(Merged(securities));
        found.RemoveAll(verdict => verdict is { Role: Role.Out, WasMember: false });
        return found;
    }

    /// <summary>In the order of the securities.</summary>
    public List<int> With(Role role)
    {
        var found = own.Roles.PositionsOf(role);
        if (later.Length > 0)
        {
            found.RemoveAll(later.Select(verdict => verdict.Security).ToHashSet().Contains);
            found.AddRange(later.Where(verdict => verdict.Role == role).Select(verdict => verdict.Security));
            found.Sort();
        }

        return found;
    }

    /// <summary>Of those that are out by a filter, or for lack of data. It passes over the ranked ones, which are slow to make.</summary>
    public IEnumerable<Verdict> OfFailures()
    {
        var securities = new List<int>();
        for (var security = 0; security < own.Length; security++)
        {
            if (own.GroundOf(security) is Ground.FailedFilter or Ground.NoData && own.Has(security))
            {
                securities.Add(security);
            }
        }

        return Merged(securities).Where(verdict => verdict is { Role: Role.Out, Ground: Ground.FailedFilter or Ground.NoData });
    }

    /// <summary>Null for a security that the review has nothing to say of.</summary>
    public Verdict? Of(int security) =>
        later.AsSpan().BinarySearch(new OfSecurity(security)) is >= 0 and var at ? later[at] : own[security];

    public IEnumerator<Verdict> GetEnumerator() => Merged(Enumerable.Range(0, own.Length).Where(own.Has)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The review's own verdicts of some securities, and all the later ones.</summary>
    private IEnumerable<Verdict> Merged(IEnumerable<int> securities)
    {
        var next = 0;
        foreach (var security in securities)
        {
            while (next < later.Length && later[next].Security < security)
            {
                yield return later[next++];
            }

            yield return next < later.Length && later[next].Security == security ? later[next++] : own[security]!.Value;
        }

        while (next < later.Length)
        {
            yield return later[next++];
        }
    }

    private readonly record struct OfSecurity(int Security) : IComparable<Verdict>
    {
        public int CompareTo(Verdict other) => Security.CompareTo(other.Security);
    }
}
