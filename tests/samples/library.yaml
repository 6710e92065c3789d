data:
- density: 1700.0
  name: First
  tabs:
  - {a: 3.0e-05, k: 1.2, m: 25.0, maxPressure: 10000000.0, minPressure: 0.0, n: 0.35, t: 2800.0}
- {a: 1.0e-04, density: 1800.0, k: 1.13, m: 42.0, n: 0.3, name: Older, t: 1700.0}
- {density: 1800.0, name: Unfinished, tabs: []}
type: !!python/object/apply:uilib.fileIO.fileTypes [2]
version: !!python/tuple [0, 6, 0]
