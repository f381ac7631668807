namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>
/// What an expression gives: a number, a text, or an unknown that names what was missing.
/// A date is its day number, and a condition is 1 or 0.
/// </summary>
internal readonly record struct RuleValue
{
    private readonly string? text;

    private RuleValue(double number, string? text) => (Number, this.text) = (number, text);

    /// <summary>NaN when it is unknown, and 0 for a text.</summary>
    public double Number { get; }

    public bool IsUnknown => double.IsNaN(Number);

    public bool IsTrue => Number == 1;

    public bool IsFalse => Number == 0;

    /// <summary>Only a known value of the type text has one.</summary>
    public string Text => text!;

    /// <summary>For an unknown, the field or figure that has no data.</summary>
    public string? Missing => IsUnknown ? text : null;

    public static implicit operator RuleValue(double number) => new(number, null);

    public static RuleValue Of(bool condition) => condition ? 1 : 0;

    /// <summary>Null gives an unknown.</summary>
    public static RuleValue Of(string? text) => new(text is null ? double.NaN : 0, text);

    public static RuleValue Unknown(string? missing) => new(double.NaN, missing);

    /// <summary>Itself; but an unknown that does not yet say what is missing gets this name.</summary>
    public RuleValue NamedIfUnknown(string name) => IsUnknown && text is null ? Unknown(name) : this;
}
