package dev.ninelives.harness.internal.campaign.trial;

/** A sign that lives which share a JVM do not behave as they would alone. */
public final class SharedJvmException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String path;

  /**
   * Takes the sign, and the path of another trial's folder that was touched, or the empty string.
   */
  public SharedJvmException(String sign, String path) {
    super(sign);
    this.path = path;
  }

  public String path() {
    return path;
  }
}
