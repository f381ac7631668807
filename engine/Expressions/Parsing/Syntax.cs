namespace MethodologyEngine.Expressions.Parsing;

/// <summary>The kinds of syntax that the binder tells apart. Each says what its <see cref="Syntax"/> holds.</summary>
internal enum Form
{
    /// <summary>C# that is no part of the language.</summary>
    Other,
    Number,
    True,
    False,
    Null,
    Assignment,

    /// <summary>The word is what stands between the double quotes.</summary>
    Text,

    /// <summary>The word is what stands between the single quotes.</summary>
    Character,

    /// <summary>The word is the name.</summary>
    Name,

    /// <summary>One part: an expression or a pattern.</summary>
    Brackets,

    /// <summary>`a.b`: any expression, and a name.</summary>
    Member,

    /// <summary>What is called, and its arguments.</summary>
    Call,

    /// <summary>A part for each.</summary>
    Arguments,

    /// <summary>Arguments with a name, `ref` or `out` among them. It has no parts.</summary>
    MarkedArguments,

    /// <summary>`a[b]`: a name, and the key.</summary>
    Lookup,

    /// <summary>The word is the variable. The one part is the body, if that is a plain expression.</summary>
    Lambda,

    /// <summary>The word is the operator. One part.</summary>
    Prefix,

    /// <summary>The word is the operator. Two parts.</summary>
    Binary,

    /// <summary>`a ? b : c`: three parts.</summary>
    Choice,

    /// <summary>What is tested, and a pattern.</summary>
    Is,

    /// <summary>A pattern. The word is the comparison, which is == where none is written. One part.</summary>
    Comparison,

    /// <summary>A pattern. One part.</summary>
    Not,

    /// <summary>A pattern. The word is `and` or `or`. Two parts.</summary>
    Joined,
}

/// <summary>A piece of a parsed expression, with its offsets in the text.</summary>
internal sealed class Syntax(Form form, int start, int end, string word, params Syntax[] parts)
{
    public Form Form => form;

    public int Start => start;

    public int End => end;

    public string Word => word;

    public Syntax[] Parts => parts;
}
