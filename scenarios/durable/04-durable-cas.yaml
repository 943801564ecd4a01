# With a flush after every step, reads included, it survives any number of power losses.
protocol: durable
parameters: {base: cas}
processes: 3
crashes: {model: power, budget: unbounded}
trials: 200
