using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Live;

/// <summary>Is given a day's levels as they fall due.</summary>
internal interface ILevelListener
{
    /// <summary>Called when the first ticks have set the day, and again if a stream shows that they were wrong.</summary>
    void Begin(DateOnly date);

    void Write(in LiveLevel level);

    /// <summary>Called whenever all the ticks that have come are used, and at the end.</summary>
    void Flush();
}
