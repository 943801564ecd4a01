# A queue is checked against a model that is a plain class.
protocol: SlotQueue.java
model: QueueModel.java
properties: [strict-linearizability]
crashes: {budget: 2}
