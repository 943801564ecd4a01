# Each universal primitive solves consensus under any number of crashes.
# A simultaneous crash is one independent crash of each process, so those are covered too.
protocol:
  - cas-consensus
  - peek-queue-consensus
  - fetch-and-cons-consensus
  - memory-move-consensus
  - memory-swap-consensus
  - sticky-consensus
processes: 3
crashes: {budget: unbounded}
trials: 200
