# With f + 1 crashes a process runs out of identities: no fixed space is enough.
protocol: fresh-identity
parameters: {f: 1}
crashes: {budget: f + 1}
trials: 200
expect: only wait-freedom
