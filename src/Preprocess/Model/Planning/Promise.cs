using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The starts of the first and the last visit that an earlier plan still had to make to an order.</summary>
internal sealed record Promise(TimeOfDay First, TimeOfDay Last);

/// <summary>An order whose visit a replan has moved by more than <see cref="SolveRules.PromiseTolerance"/>.</summary>
/// <param name="OrderId">The order.</param>
/// <param name="Promised">When the earlier plan started the visit.</param>
/// <param name="Start">When it starts now.</param>
/// <param name="Reason">Why it had to move, in whole sentences.</param>
internal sealed record BrokenPromise(string OrderId, TimeOfDay Promised, TimeOfDay Start, string Reason);
