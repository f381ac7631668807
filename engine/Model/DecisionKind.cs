namespace MethodologyEngine.Model;

internal enum DecisionKind
{
    /// <summary>Needs an index and a security.</summary>
    Add,

    /// <summary>Needs a security.</summary>
    Remove,

    /// <summary>Sets a security's weighting factor to the value, until the next review.</summary>
    Factor,

    /// <summary>Sets the weight limit of an index, or of one security in it, to the value, until the next review.</summary>
    Cap,

    /// <summary>Sets a security's capping factor to the value, until the next capping.</summary>
    Capping,

    /// <summary>Works the capping factors out again.</summary>
    Recap,

    /// <summary>Holds a security at its previous price, or at the value.</summary>
    Lock,

    /// <summary>Needs a security.</summary>
    Unlock,
}
