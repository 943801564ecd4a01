package dev.ninelives.objects;

import java.nio.file.Path;

/**
 * A test of code that opens and maps files for itself. The code needs no change: each access to
 * something in the trial's folder is a step, and a crash can come between any two.
 *
 * <pre>{@code
 * public final class Settings implements FileWorkload {
 *   public void run(Life life, Path folder) throws Exception {
 *     Files.writeString(folder.resolve("settings"), "colour=red");
 *     life.acknowledge("saved");
 *   }
 *
 *   public void audit(Life life, Path folder) throws Exception {
 *     if (life.acknowledged().contains("saved")) {
 *       assert Files.readString(folder.resolve("settings")).equals("colour=red");
 *     }
 *   }
 * }
 * }</pre>
 *
 * <p>It has a constructor that takes nothing, or {@link Parameters}. Each life builds an instance
 * of its own. The folder is the trial's own, and has the same path in all its lives. A life that
 * has finished is gone, as a process is: what it held only in buffers is never written.
 */
public interface FileWorkload {
  /**
   * Fills the folder before the trial. It is never killed, and every trial starts from a copy of
   * what it left, all of it durable. The copy has another path.
   */
  default void prepare(Path folder) throws Exception {}

  /** Does the work of a process in its first life. */
  void run(Life life, Path folder) throws Exception;

  /** Does the work of a process in each later life, and can be killed too. By default, nothing. */
  default void recover(Life life, Path folder) throws Exception {}

  /**
   * Checks the folder once every process has ended, and throws to break the {@code audit} property.
   * It runs alone in a life of its own, and is never killed.
   */
  default void audit(Life life, Path folder) throws Exception {}
}
