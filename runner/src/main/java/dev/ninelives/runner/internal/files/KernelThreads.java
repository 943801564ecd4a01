package dev.ninelives.runner.internal.files;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux says of this process's threads. */
final class KernelThreads {
  private KernelThreads() {}

  /** Returns the file that has this thread's state, or the empty string. */
  static String statFileOfThisThread() {
    try {
      return "/proc/" + Files.readSymbolicLink(Path.of("/proc/thread-self")) + "/stat";
    } catch (IOException e) {
      return "";
    }
  }

  /** Says whether a thread runs, or has been woken and waits for a core. */
  static boolean isRunnable(String statFile) {
    if (statFile.isEmpty()) {
      return false;
    }
    try (FileInputStream in = new FileInputStream(statFile)) {
      byte[] start = new byte[64];
      String text = new String(start, 0, Math.max(0, in.read(start)), StandardCharsets.ISO_8859_1);
      return !text.startsWith(") S", text.lastIndexOf(')'));
    } catch (IOException e) {
      return false;
    }
  }
}
