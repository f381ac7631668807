using System.Net;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Pages;
using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Server;

/// <summary>What the studio is started with.</summary>
/// <param name="Reference">A file, a folder of editions or a built-in name.</param>
internal sealed record StudioSettings(string Reference, MarketData Data)
{
    public LoadOptions Load { get; init; } = new();

    public RunOptions Run { get; init; } = new();

    /// <summary>Folders that it may use beside the methodology's own.</summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    /// <summary>Where the copy of a built-in methodology goes.</summary>
    public string WorkingFolder { get; init; } = ".";

    /// <summary>0 for any that is free.</summary>
    public int Port { get; init; }
}

/// <summary>Answers the page's questions.</summary>
internal sealed class Workbench
{
    private readonly StudioSettings settings;
    private readonly Workspace workspace;
    private readonly Calculations calculations;
    private volatile Market market;

    /// <summary>Reads the market, which then stays in memory.</summary>
    /// <exception cref="ProblemException">There is no such methodology, or the data has errors.</exception>
    public Workbench(StudioSettings settings, CancellationToken cancellation)
    {
        this.settings = settings;
        workspace = new Workspace(settings.Reference, settings.WorkingFolder, settings.Folders);
        calculations = new Calculations(settings.Data, settings.Run with { Report = false });
        var columns = StandardFields
            .All.Where(field => field.Definition.Table == FieldTable.Prices)
            .Select(field => KeyValuePair.Create(field.Name, field.Definition.Type));
        try
        {
            market = (settings.Data.Source.IsMadeUp ? MadeUpMarketOf(Load([], new ProblemList())) : null)
                ?? settings.Data.Source.With(columns, cancellation);
        }
        catch (ProblemException)
        {
            // As in a run, a fault in a column stops only the rules that read it.
            market = settings.Data.Source.With([], cancellation);
        }
    }

    public void Stop() => calculations.Stop();

    public async Task<object?> AnswerAsync(string route, Question question, CancellationToken cancellation) =>
        route switch
        {
            "session" => Session(),
            "file" => workspace.Open(question.File),
            "check" => Check(question),
            "complete" => Completion.At(DocumentOf(question), question.Offset),
            "meaning" => Hover.At(DocumentOf(question), question.Offset) is { } meaning
                ? new
                {
                    meaning.From,
                    meaning.To,
                    meaning.Title,
                    meaning.Help,
                    Place = Place.Of(meaning.DeclaredAt),
                }
                : null,
            "parameter" => ParameterEdit.Of(DocumentOf(question), question.Name, question.Value),
            "result" => await ResultAsync(question),
            "explain" => Explain(question, cancellation),
            "save" => new { Files = workspace.Save(question.Edits), Session = Session() },
            _ => throw new RefusalException(HttpStatusCode.NotFound, "There is nothing at this address."),
        };

    private Session Session() =>
        new([.. workspace.Editions.Select(edition => edition.Shown)], workspace.IsBuiltIn, market.Source, market.IsMadeUp);

    private Document DocumentOf(Question question)
    {
        var text = question.Edits.FirstOrDefault(edit => edit.File == question.File)?.Text ?? workspace.Open(question.File).Text;
        return question.Offset >= 0 && question.Offset <= text.Length
            ? new Document(workspace.Find(question.File), text, workspace.Reading(question.Edits)) { Market = market }
            : throw new RefusalException(HttpStatusCode.BadRequest, "That place is not in the text.");
    }

    private Methodology? Load(IEnumerable<EditedFile> edits, ProblemList problems) =>
        LoadedMethodology.TryLoad(workspace.Reference, settings.Load.ToSettings(), problems, workspace.Reading(edits)) is { } loaded
            ? new Methodology(loaded)
            : null;

    private Market? MadeUpMarketOf(Methodology? methodology) =>
        methodology is not null && settings.Data.Source.IsMadeUp ? settings.Data.Source.For([methodology.Loaded.Plan]) : null;

    private Methodology LoadOrThrow(Question question)
    {
        var problems = new ProblemList();
        return Load(question.Edits, problems) ?? throw new ProblemException(problems.All);
    }

    private Checked Check(Question question)
    {
        var (document, problems) = (DocumentOf(question), new ProblemList());
        var methodology = Load(question.Edits, problems);

        // Completion offers the values of the market that the last sound text named.
        market = MadeUpMarketOf(methodology) ?? market;
        return new(
            methodology is not null,
            [.. problems.All.Where(problem => problem.At?.File == document.File.Shown).Select(problem => Mark.Of(problem, document))],
            [.. problems.All.Select(Notice.Of)],
            [
                .. document
                    .Declarations.Where(name => name is { Kind: NameKind.Parameters, Value: not null })
                    .Select(name => new Parameter(
                        name.Name,
                        name.Value!,
                        Expressions.Literals.TypeOf(name.Value!),
                        name.Note,
                        Place.Of(name.At),
                        name.Means,
                        name.LaterInWords
                    )),
            ]
        );
    }

    private async Task<IndexView> ResultAsync(Question question)
    {
        var (edited, saved) = await calculations.RunAsync(
            LoadOrThrow(question with { Edits = [.. question.Edits.Where(workspace.DiffersFromDisk)] }),
            Load([], new ProblemList())
        );
        return IndexViews.Of(edited.Run, saved?.Run, question.Index is null ? null : IndexId.Parse(question.Index), question.Date);
    }

    private Explained Explain(Question question, CancellationToken cancellation)
    {
        var methodology = LoadOrThrow(question);
        var run = settings.Run with
        {
            From = question.From ?? settings.Run.From,
            Indices = question.Index is null ? settings.Run.Indices : [question.Index],
        };
        var day = question.Date < run.From ? run.From : question.Date;
        var symbol = question.Name.Length == 0 ? null : question.Name;
        var explanation = methodology.Explain(settings.Data, symbol, day, day, run, cancellation).Explanation;
        var page = ExplanationPage.Of(explanation, methodology.Loaded.Title(), market.IsMadeUp, isBrief: false);
        var rules = explanation.Indices[0].Membership?.Rules ?? [];
        return new(
            page.Title,
            HtmlPage.Render(page.Blocks, headingLevel: 3),
            [.. rules.Select(rule => new RuleOutcome(Rule.Of(rule.Check.Rule)!, rule.Check.Outcome))]
        );
    }
}
