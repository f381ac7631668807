namespace MethodologyEngine.Import.Tables;

/// <summary>Keeps the first row about each subject, and reports the others.</summary>
internal sealed class UniqueRows<T>(Faults faults)
{
    private readonly Dictionary<string, (T Item, DataRow Row)> bySubject = [];

    public IEnumerable<T> Items => bySubject.Values.Select(first => first.Item);

    /// <param name="subject">What the row is about, in the words of a message.</param>
    public void Add(string subject, T item, DataRow row, Func<T, T, bool>? agree = null)
    {
        if (!bySubject.TryAdd(subject, (item, row)))
        {
            var earlier = bySubject[subject];
            row.Repeats(earlier.Row, agree?.Invoke(earlier.Item, item) ?? Equals(earlier.Item, item), subject, faults);
        }
    }
}
