package dev.ninelives.harness.internal.explore.learn;

/**
 * What a life can ask about its trial. A state holds what is needed for the answer only once some
 * life has asked, so code that never does has no more states for it.
 */
public enum Question {
  NUMBER("Life.number() or Life.id()"),
  IS_ALIVE("Life.isAlive()"),
  ACKNOWLEDGED("Life.acknowledged()");

  private final String call;

  Question(String call) {
    this.call = call;
  }

  /** Returns the methods that ask it. */
  public String call() {
    return call;
  }

  /** A life has asked a question for the first time, so the search must start again. */
  public static final class FirstAsked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
