namespace MethodologyEngine.Model.Pages;

/// <summary>A document made of blocks. Every string in it is plain text: only the writers know any markup.</summary>
internal sealed record Page(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>What kind of page it is, shown above the title.</summary>
    public string? Kind { get; init; }

    public string? Subtitle { get; init; }

    public bool IsMadeUp { get; init; }

    public Logo? Logo { get; init; }

    /// <summary>Whether its levels were calculated after the fact. It then says so at the top, and on each printed sheet.</summary>
    public bool IsBackTest { get; init; }

    /// <summary>Links to the sections that have an id.</summary>
    public IReadOnlyList<Cell> Contents =>
        [
            .. Blocks
                .OfType<PageSection>()
                .Where(section => section.Id is not null)
                .Select(section => new Cell(section.Label ?? section.Title) { Link = section.Id }),
        ];
}

internal abstract record Block
{
    /// <summary>Selects the block's part of the template.</summary>
    public string Kind => GetType().Name;
}

internal abstract record Container(IReadOnlyList<Block> Children) : Block;

/// <summary>A titled part. Its heading's level follows from how deep it lies.</summary>
internal sealed record PageSection(string Title, IReadOnlyList<Block> Children) : Container(Children)
{
    /// <summary>What <see cref="Cell.Link"/> names it by.</summary>
    public string? Id { get; init; }

    /// <summary>A short name for the contents, shown beside the title too.</summary>
    public string? Label { get; init; }

    public bool StartsSheet { get; init; }
}

/// <summary>Blocks in columns, where the screen is wide enough.</summary>
internal sealed record SideBySide(IReadOnlyList<Block> Children, bool FirstIsWider = false) : Container(Children);

/// <summary>Detail that the reader opens. When it is closed, print has its title and says that the rest is left out.</summary>
internal sealed record Fold(string Title, IReadOnlyList<Block> Children, bool IsOpen = false) : Container(Children);

internal sealed record Paragraph(string Text, bool IsAside = false) : Block;

/// <summary>Headline figures: each value under its label.</summary>
internal sealed record Tiles(IReadOnlyList<Tile> Items) : Block;

internal sealed record Tile(string Label, string Value, string? Note = null);

/// <summary>Lines over time, with a legend. The first line leads, and the others are drawn more lightly.</summary>
/// <param name="Description">What the chart shows, for those who cannot see it.</param>
internal sealed record Chart(string Description, IReadOnlyList<ChartLine> Lines) : Block
{
    /// <summary>The values are fractions, shown in percent on a low chart whose first line is filled to zero.</summary>
    public bool IsPercent { get; init; }

    public bool HasLegend { get; init; } = true;
}

internal sealed record ChartLine(string Name, DateOnly[] Dates, double[] Values, bool IsBenchmark = false);
