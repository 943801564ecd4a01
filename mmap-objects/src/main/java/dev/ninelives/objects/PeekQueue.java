package dev.ninelives.objects;

/** A queue whose front can be read, which lifts its consensus number from two to infinity. */
public interface PeekQueue extends SharedQueue {
  /** Returns the front item without removing it, or {@link Memory#EMPTY}, in one step. */
  long peek();
}
