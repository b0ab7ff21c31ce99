namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>A visit that may become part of a chain, with the volume of its parcels in each direction.</summary>
internal readonly record struct ChainVisit(int Job, int[] Parcels, long DeliveryUnits, long PickupUnits);

/// <summary>The place for a chain: after a position of a route, either on that trip or as a new trip.</summary>
internal readonly record struct ChainPlace(int RouteIndex, int Before, bool IsNewTrip);
