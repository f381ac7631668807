using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Scratch space that evaluations use again and again: the stack of their variables, and spare lists.</summary>
internal sealed class Workspace
{
    /// <summary>The securities that one expression can hold: its own, and one for each nested lambda.</summary>
    public const int SlotsPerCall = 8;

    private readonly Stack<List<SecurityAsOf>> spareItems = new();
    private readonly Stack<List<double>> spareValues = new();
    private SecurityAsOf[] slots = new SecurityAsOf[SlotsPerCall * 8];
    private int origin;

    public ref SecurityAsOf this[int slot] => ref slots[origin + slot];

    /// <summary>Gives an expression, such as a measure, slots of its own until the result is disposed.</summary>
    public CallScope EnterCall()
    {
        origin += SlotsPerCall;
        if (origin + SlotsPerCall > slots.Length)
        {
            Array.Resize(ref slots, slots.Length * 2);
        }

        return new CallScope(this);
    }

    public List<SecurityAsOf> BorrowItems() => spareItems.TryPop(out var list) ? list : [];

    public List<double> BorrowValues() => spareValues.TryPop(out var list) ? list : [];

    public void Return(List<SecurityAsOf> list)
    {
        list.Clear();
        spareItems.Push(list);
    }

    public void Return(List<double> list)
    {
        list.Clear();
        spareValues.Push(list);
    }

    internal readonly struct CallScope(Workspace workspace) : IDisposable
    {
        public void Dispose() => workspace.origin -= SlotsPerCall;
    }
}
