namespace Preprocess.Solver.Ties;

/// <summary>A visit or a loading that is taken out of a route, so that it can be put in elsewhere.</summary>
internal readonly record struct LooseVisit(int Job, int[] Parcels);

/// <summary>Puts other visits in the place of a stretch. A move consists of one edit or two.</summary>
internal readonly record struct Edit(Stretch Place, IEnumerable<LooseVisit> Visits);
