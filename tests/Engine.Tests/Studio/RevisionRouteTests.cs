using System.Net;
using System.Text.Json.Nodes;
using MethodologyEngine.Language.Reading;

namespace Engine.Tests;

public sealed class RevisionRouteTests : IDisposable
{
    private const string Parent =
        SmallIndex.Yaml
        + """
                  filters:
                    # Ours
                    - name: Dear
                      keep: >-
                        price >
                        floor
                    - { name: Traded, keep: shares > 0 } # stays
                    - close < 1000
            measures:
              price: { name: Closing price, value: close * 1 }

            """;

    private readonly SmallIndex small = new();

    public RevisionRouteTests() => File.WriteAllText(small.Methodology, Text);

    private static string Text => Parent.Replace("seats: 2", "seats: 2, floor: 5", StringComparison.Ordinal);

    [Fact]
    public async Task A_rule_is_put_in_words_with_the_terms_that_it_rests_on()
    {
        using var studio = new RunningStudio(small);
        var rule = await studio.AskAsync("rule", new { place = await PlaceAsync(studio, "Dear") });
        Assert.Contains("“Closing price” is more than", (string)rule["lines"][0]["text"], StringComparison.OrdinalIgnoreCase);
        Assert.Equal(["price false", "floor true"], rule["terms"].AsArray().Select(term => $"{term["id"]} {term["isParameter"]}"));
        Assert.Equal(["keep: price > floor"], rule["keys"].AsArray().Select(key => $"{key["key"]}: {key["value"]}"));
        await studio.RefusedAsync(
            "rule",
            new
            {
                place = new
                {
                    file = small.Methodology,
                    line = 2,
                    column = 1,
                },
            }
        );
        await studio.RefusedAsync("rule", new { }, HttpStatusCode.BadRequest);
    }

    [Theory]
    [InlineData("", "\nindices:\n  TOP:\n    review:\n      filters:\n        - name: Dear\n          keep: close > 21\n")]
    [InlineData(
        "indices:\n  TOP:\n    base: 5 # mine\n",
        "indices:\n  TOP:\n    base: 5 # mine\n    review:\n      filters:\n        - name: Dear\n          keep: close > 21\n"
    )]
    [InlineData(
        "indices: { TOP: { review: { filters: [{ name: New, keep: close > 0 }] } } }\n",
        "indices: { TOP: { review: { filters: [{ name: New, keep: close > 0 }, {name: Dear, keep: close > 21}] } } }\n"
    )]
    [InlineData(
        "indices: { TOP: { review: { filters: [{ name: Dear, keep: close > 0 }] } } }\n",
        "indices: { TOP: { review: { filters: [{ name: Dear, keep: close > 21 }] } } }\n"
    )]
    public async Task An_inherited_rule_is_overridden_in_the_childs_text(string before, string after)
    {
        const string start = "extends: top.yaml # ไทย 😀\n";
        using var studio = new RunningStudio(small, small.Folder.Write("child.yaml", start + before));
        Assert.Equal(start + after, await OverrideAsync(studio, "Dear", new() { ["keep"] = "close > 21" }));
        Assert.Equal(Text, File.ReadAllText(small.Methodology));
    }

    [Theory]
    [InlineData("Dear", "keep", "Max(close, 1) > 2", "keep: >-\n            price >\n            floor", "keep: 'Max(close, 1) > 2'")]
    [InlineData("Top 2", "count", "1", "count: seats", "count: 1")]
    [InlineData("close < 1000", "keep", "close < 99", "- close < 1000", "- {keep: close < 99}")]
    [InlineData("Traded", "", "", "        - { name: Traded, keep: shares > 0 } # stays\n", "")]
    public async Task A_files_own_rule_is_changed_where_it_stands(string rule, string key, string value, string old, string replacement)
    {
        using var studio = new RunningStudio(small);
        Assert.Equal(
            Text.Replace(old, replacement, StringComparison.Ordinal),
            await OverrideAsync(studio, rule, key.Length == 0 ? null : new() { [key] = value })
        );
    }

    [Fact]
    public async Task An_inherited_rule_is_removed_by_name_and_what_cannot_be_said_is_refused()
    {
        using var studio = new RunningStudio(small, small.Folder.Write("child.yaml", "extends: top.yaml\n"));
        Assert.EndsWith("- name: Dear\n          remove: true\n", await OverrideAsync(studio, "Dear", null), StringComparison.Ordinal);

        var (unnamed, place) = (await PlaceAsync(studio, "close < 1000"), await PlaceAsync(studio, "Dear"));
        Assert.Equal(
            "this change cannot be made from here",
            await studio.RefusedAsync("override", new { place = unnamed, values = new { keep = "close < 9" } })
        );
        Assert.Contains(
            "clsoe",
            await studio.RefusedAsync("override", new { place, values = new { keep = "clsoe > 1" } }),
            StringComparison.Ordinal
        );
        await studio.RefusedAsync("override", new { place, values = new { keep = "true\nname: other" } });
        await studio.RefusedAsync("override", new { place, values = new { kep = "true" } });
    }

    [Fact]
    public async Task Edits_become_a_short_revision_that_gives_their_result()
    {
        using var studio = new RunningStudio(small);
        var text = Text.Replace("seats: 2", "seats: 1", StringComparison.Ordinal)
            .Replace("close * 1", "close * 2", StringComparison.Ordinal)
            .Replace("- { name: Traded, keep: shares > 0 }", "", StringComparison.Ordinal)
            .Replace("      reserves: 1\n", "", StringComparison.Ordinal);
        var edits = new[] { new { file = small.Methodology, text } };
        var revised = await studio.AskAsync(
            "revise",
            new
            {
                edits,
                name = "mine",
                title = "Mine: one",
            }
        );
        Assert.EndsWith(
            """
            # A revision: it takes every rule from its parent, and states only what differs.
            extends: top.yaml
            name: 'Mine: one'
            edition: draft

            parameters:
              seats: 1

            indices:
              TOP:
                review:
                  filters:
                    - name: Traded
                      remove: true
                  reserves: ~

            measures:
              price:
                value: close * 2
                name: Closing price

            """,
            File.ReadAllText(small.Folder.PathTo("mine.yaml")),
            StringComparison.Ordinal
        );
        var result = await studio.AskAsync("result", new { methodology = (string)revised["session"]["methodology"] });
        Assert.Equal(["member", "out", "out"], result["seats"].AsArray().Select(seat => (string)seat["role"]));
        Assert.Equal(Text, File.ReadAllText(small.Methodology));
        Assert.Contains("exists already", await studio.RefusedAsync("revise", new { edits, name = "mine" }), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_list_that_is_not_merged_by_name_is_stated_whole()
    {
        var saved = Text.Replace(
            "by: close * shares,",
            "by: close * shares, ties: { by: close, order: smallest_first },",
            StringComparison.Ordinal
        );
        File.WriteAllText(small.Methodology, saved);
        using var studio = new RunningStudio(small);
        var edits = new[] { new { file = small.Methodology, text = saved.Replace("by: close,", "by: shares,", StringComparison.Ordinal) } };
        var text = (string)
            (
                await studio.AskAsync(
                    "revise",
                    new
                    {
                        edits,
                        name = "mine",
                        preview = true,
                    }
                )
            )["text"];
        Assert.EndsWith("ties:\n          by: shares\n          order: smallest_first\n", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_step_that_from_makes_has_the_words_of_its_review()
    {
        File.WriteAllText(
            small.Methodology,
            SmallIndex.Yaml + "  ONE:\n    base: 100\n    review: { schedule: monthly, from: TOP, ranking: close, select: 1 }\n"
        );
        using var studio = new RunningStudio(small);
        var place = (await studio.AskAsync("result", new { index = "ONE" }))["funnel"][1]["rule"]["place"];
        Assert.Contains("TOP", (string)(await studio.AskAsync("rule", new { place }))["lines"][0]["text"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_revision_that_would_lose_an_edit_is_not_written()
    {
        using var outside = new TempFolder();
        using var studio = new RunningStudio(small);
        var edits = new[]
        {
            new { file = small.Methodology, text = Text.Replace("# Ours", "- { name: First, keep: close > 0 }", StringComparison.Ordinal) },
        };
        Assert.StartsWith(
            "a revision cannot say all",
            await studio.RefusedAsync("revise", new { edits, name = "mine" }),
            StringComparison.Ordinal
        );
        await studio.RefusedAsync("revise", new { name = "mine", folder = outside.Root }, HttpStatusCode.Forbidden);

        const string file = "built-in:set/2018-11.yaml";
        var text = System
            .Text.Encoding.UTF8.GetString(BuiltIns.Read("set/2018-11.yaml"))
            .Replace("value: 50, means", "value: 40, means", StringComparison.Ordinal);
        edits = [new { file, text }];
        Assert.Contains(
            "has edits too",
            await studio.RefusedAsync(
                "revise",
                new
                {
                    methodology = "set",
                    edits,
                    name = "mine",
                }
            ),
            StringComparison.Ordinal
        );
        var preview = await studio.AskAsync(
            "revise",
            new
            {
                methodology = "set",
                file,
                edits,
                name = "mine",
                preview = true,
            }
        );
        Assert.EndsWith(
            "extends: set/2018-11\nname: SET Index Series, revised\nedition: draft\n\nparameters:\n  set50_size: 40\n",
            (string)preview["text"],
            StringComparison.Ordinal
        );
        Assert.Equal([small.Methodology], Directory.GetFiles(small.Folder.Root));
    }

    [Fact]
    public async Task A_revision_is_not_written_among_the_editions_of_a_folder()
    {
        using var studio = new RunningStudio(small);
        var folder = small.Folder.Root;
        var question = new
        {
            methodology = folder,
            folder,
            name = "mine",
        };
        Assert.Contains("one more edition", await studio.RefusedAsync("revise", question), StringComparison.Ordinal);
        Assert.Equal([small.Methodology], Directory.GetFiles(folder));
    }

    public void Dispose() => small.Dispose();

    private static async Task<JsonNode> PlaceAsync(RunningStudio studio, string rule) =>
        (await studio.AskAsync("result", new { }))["funnel"].AsArray().Single(step => (string)step["rule"]["name"] == rule)["rule"][
            "place"
        ];

    private static async Task<string> OverrideAsync(RunningStudio studio, string rule, Dictionary<string, string> values)
    {
        var answer = await studio.AskAsync(
            "override",
            new
            {
                place = await PlaceAsync(studio, rule),
                values = values ?? [],
                remove = values is null,
            }
        );
        var (text, edit) = (File.ReadAllText((string)answer["file"]), answer["edit"]);
        return text[..(int)edit["from"]] + (string)edit["insert"] + text[(int)edit["to"]..];
    }
}
