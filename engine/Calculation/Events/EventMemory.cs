using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Events;

/// <summary>The day on which each named event last applied to each security.</summary>
internal sealed class EventMemory(StateVersion version)
{
    private readonly Dictionary<(string Event, int Security), int> days = [];

    public int? LastDayOf(string eventName, int security) => days.TryGetValue((eventName, security), out var day) ? day : null;

    public void Remember(EventPlan plan, int security, int day)
    {
        if (plan.Definition.Name is { } name)
        {
            days[(name, security)] = day;
            version.MemoryChanged();
        }
    }
}
