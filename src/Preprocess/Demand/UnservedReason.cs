namespace Preprocess.Demand;

internal enum UnservedKind
{
    Fault,
    StopRemoved,
    NoParcels,
    DoesNotFit,
    NoRoute,
    TooLate,
    OutOfRange,
    Stranded,
}

/// <summary>Why no route plan could serve an order.</summary>
/// <param name="Kind">The kind of reason, for code to act on.</param>
/// <param name="Text">Whole sentences for the user, which are stored with the route plan.</param>
internal sealed record UnservedReason(UnservedKind Kind, string Text);
