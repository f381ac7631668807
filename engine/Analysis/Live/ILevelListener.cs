using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Live;

/// <summary>Is given a day's levels as they fall due.</summary>
internal interface ILevelListener
{
    /// <summary>Called once, when the first tick has set the day.</summary>
    void Begin(DateOnly date);

    void Write(in LiveLevel level);

    /// <summary>Called whenever all the ticks that have come are used, and at the end.</summary>
    void Flush();
}
