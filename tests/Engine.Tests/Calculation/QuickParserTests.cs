using Engine.Tests.Yaml;
using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Model.Results;
using Microsoft.CodeAnalysis.CSharp;

namespace Engine.Tests.Calculation;

/// <summary>Whatever the quick parser reads, Roslyn must read in the same way.</summary>
public class QuickParserTests
{
    private static readonly string[] Keywords =
    [
        .. SyntaxFacts.GetKeywordKinds().Select(SyntaxFacts.GetText),
        "_",
        "dynamic",
        "nint",
        "notnull",
    ];
    private static readonly string[] Names = ["a", "b", "close", "F", "x_1", "value"];
    private static readonly string[] Literals =
    [
        "1",
        "0.5",
        "20m",
        "1.5m",
        "5_000",
        "5e6",
        "007",
        "\"A\"",
        "\"\"",
        "\"ก ข\"",
        "\"<\"",
        "\"is\"",
        "true",
        "false",
    ];
    private static readonly string[] Operators = ["&&", "||", "??", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/"];

    private static readonly string[] Pieces =
    [
        .. Operators,
        .. Literals,
        .. Names,
        "(",
        ")",
        "(",
        ")",
        "[",
        "]",
        ",",
        ".",
        "?",
        ":",
        "!",
        "=",
        "=>",
        " is ",
        " not ",
        " or ",
        " and ",
        "%",
        "&",
        "|",
        "^",
        "@",
        "$",
        "{",
        "}",
        "\"",
        "'",
        "\\",
        "\n",
        "\r",
        "\t",
        "\0",
        "\u0085",
        "\u2028",
        "\uFFFF",
        "\u00A0",
        "_",
        "e",
        "m",
        "u8",
        "0x",
        "1e999",
        "9e99",
        "99999999999999999999",
        "é",
    ];

    [Fact]
    public void RandomExpressionsReadAsRoslynReadsThem()
    {
        var random = new Random(8);
        var (tried, read) = (FuzzTests.Iterations * 10, 0);
        for (var i = 0; i < tried; i++)
        {
            var tokens = Expression(random, random.Next(1, 5)).ToList();
            for (var edits = random.Next(3); edits > 0 && tokens.Count > 0; edits--)
            {
                var at = random.Next(tokens.Count);
                tokens.RemoveRange(at, random.Next(2));
                tokens.InsertRange(at, random.GetItems(random.Next(4) == 0 ? Keywords : Pieces, random.Next(3)));
            }

            read += IsReadAlike(string.Concat(tokens.Select(token => token + (random.Next(3) == 0 ? "" : " ")))) ? 1 : 0;
        }

        Assert.InRange(read, tried / 5, tried * 4 / 5);
    }

    [Fact]
    public void EveryKeywordReadsAsRoslynReadsIt()
    {
        string[] uses =
        [
            "#",
            "# + 1",
            "# - a",
            "#(a)",
            "#[a]",
            "#.a",
            "a.#",
            "a.#(b)",
            "F(#)",
            "F(# => #.a)",
            "F(# * a, b)",
            "(#) - 1",
            "(# * a)",
            "a ? # : b",
            "# ? a : b",
            "a < #",
            "# is 1",
            "!#",
        ];
        Assert.All(Keywords, word => Assert.Equal(RoslynParser.IsName(word), FormulaParser.IsName(word)));
        Assert.NotEqual(0, Keywords.SelectMany(word => uses.Select(use => use.Replace("#", word))).Count(IsReadAlike));
    }

    [Theory]
    [InlineData("Months(3).Days.Average(d => d.close * d.shares) ?? rates[country] ?? 0")]
    [InlineData("!a && b - 1 - 2 >= 20m || c < 5e6 ? \"x\" : d > 1 ? \"y\" : \"z\"")]
    [InlineData("sector is not (\"A\" or \"B\") && size is > 1 and <= 5_000")]
    public void EverydayExpressionsNeedNoRoslyn(string code) => Assert.True(IsReadAlike(code));

    [Theory]
    [InlineData("F(a < b, c > (d))")]
    [InlineData("(a)(b)")]
    [InlineData("a--b")]
    [InlineData("a is 1 + 2")]
    [InlineData("a is b")]
    [InlineData("1e999")]
    public void WhatCSharpReadsInItsOwnWayIsLeftToRoslyn(string code) => Assert.Null(QuickParser.Parse(code));

    private static bool IsReadAlike(string code)
    {
        if (QuickParser.Parse(code) is not { } quick)
        {
            return false;
        }

        Assert.Equal($"{code}: {Written(RoslynParser.Parse(code, out _))}", $"{code}: {Written(quick)}");
        return true;
    }

    private static string Written(Syntax syntax) =>
        syntax is null
            ? "a mistake"
            : $"{syntax.Form} {syntax.Start}-{syntax.End} {syntax.Word} ({string.Join(", ", syntax.Parts.Select(Written))})";

    private static string[] Expression(Random random, int depth)
    {
        return random.Next(depth == 0 ? 3 : 14) switch
        {
            0 or 1 => [Name()],
            2 => [Pick(random, Literals)],
            3 => ["(", .. Part(), ")"],
            4 => [.. Part(), ".", Name()],
            5 => [Name(), "(", .. Part(), ",", .. Part(), ")"],
            6 => [.. Part(), ".", Name(), "(", Name(), "=>", .. Part(), ")"],
            7 => [Name(), "[", .. Part(), "]"],
            8 => [Pick(random, ["!", "-", "+"]), .. Part()],
            9 => [.. Part(), "?", .. Part(), ":", .. Part()],
            10 => [.. Part(), " is ", .. Pattern(random, depth - 1)],
            _ => [.. Part(), Pick(random, Operators), .. Part()],
        };

        string[] Part() => Expression(random, random.Next(depth / 2, depth));

        string Name() => Pick(random, random.Next(20) == 0 ? Keywords : Names);
    }

    private static string[] Pattern(Random random, int depth) =>
        random.Next(depth == 0 ? 2 : 6) switch
        {
            0 => [Pick(random, Literals)],
            1 => [Pick(random, ["<", "<=", ">", ">="]), Pick(random, Literals)],
            2 => ["(", .. Pattern(random, depth - 1), ")"],
            3 => [" not ", .. Pattern(random, depth - 1)],
            _ => [.. Pattern(random, depth - 1), Pick(random, [" or ", " and "]), .. Pattern(random, depth - 1)],
        };

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];
}
