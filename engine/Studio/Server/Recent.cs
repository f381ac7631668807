namespace MethodologyEngine.Studio.Server;

/// <summary>Keeps the few things that were asked for last. One that has been forgotten is made again.</summary>
internal sealed class Recent<T>(int most)
    where T : class
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, T> oldestFirst = [];

    public IReadOnlyList<T> All
    {
        get
        {
            lock (gate)
            {
                return [.. oldestFirst.Values];
            }
        }
    }

    public T Of(string key, Func<T> create)
    {
        lock (gate)
        {
            var item = oldestFirst.Remove(key, out var known) ? known : create();
            oldestFirst.Add(key, item);
            if (oldestFirst.Count > most)
            {
                oldestFirst.RemoveAt(0);
            }

            return item;
        }
    }

    public void Forget(string key)
    {
        lock (gate)
        {
            oldestFirst.Remove(key);
        }
    }
}
