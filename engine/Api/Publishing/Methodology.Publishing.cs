using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.History;
using MethodologyEngine.Publication.Restating;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine;

// The calls that work on a record of what was published.
public sealed partial class Methodology
{
    /// <summary>Reads what was published, or calculates one day again from the record alone.</summary>
    /// <exception cref="MethodologyException">The record is missing, damaged or newer, or lacks the day.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static RecordResults History(string record, HistoryOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(record);
        cancellation.ThrowIfCancellationRequested();
        return MethodologyException.Guard(() =>
        {
            var contents = RecordFile.Read(record);
            var outcome = options?.Date is { } date
                ? Reproduction.Of(contents, date, options.AllowScripts, cancellation)
                : RecordHistory.Of(contents);
            return new RecordResults(outcome, files: null);
        });
    }

    /// <summary>Publishes each day since the last one in the record, which the first call starts. What was published stands.</summary>
    /// <param name="record">The path of the record's file.</param>
    /// <exception cref="MethodologyException">
    /// Nothing was published: the inputs or the record are bad, a day is refused, or there is neither a new day nor an open correction.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and nothing was published.</exception>
    public RecordResults Close(MarketData market, string record, PublishOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(record);
        options ??= new();
        if (options.Withdraw)
        {
            throw new ArgumentException("Withdraw is for a restatement.", nameof(options));
        }

        return MethodologyException.Guard(() =>
            Publisher.Publish(
                record,
                options,
                contents => Evening.Close(contents, options.ToRequest(this, market, cancellation), options.LetStand),
                cancellation
            )
        );
    }

    /// <summary>Calculates the published days again from a date, on these rules and data, and keeps the old figures beside the new.</summary>
    /// <exception cref="MethodologyException">Nothing was changed: there is nothing to restate, or the rules or data do not allow it.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and nothing was changed.</exception>
    public RecordResults Restate(
        MarketData market,
        string record,
        DateOnly from,
        string reason,
        PublishOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(record);
        ArgumentNullException.ThrowIfNull(reason);
        options ??= new();
        if (options.LetStand is not null || options.Run.To is not null)
        {
            throw new ArgumentException("LetStand and To are for a close. A restatement reaches the last published day.", nameof(options));
        }

        return MethodologyException.Guard(() =>
            Publisher.Publish(
                record,
                options,
                contents => Restatement.Of(contents, options.ToRequest(this, market, cancellation), from, reason, options.Withdraw),
                cancellation
            )
        );
    }
}
