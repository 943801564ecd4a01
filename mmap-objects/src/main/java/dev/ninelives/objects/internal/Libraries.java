package dev.ninelives.objects.internal;

import java.util.List;

/** The libraries that {@link MappedRegion} needs, for whoever puts a class path together. */
public final class Libraries {
  /** A class of each. The build renames these strings as it bundles the libraries into this jar. */
  public static final List<String> CLASS_NAMES =
      List.of(
          "net.openhft.chronicle.bytes.BytesStore",
          "net.openhft.chronicle.core.Jvm",
          "net.openhft.posix.PosixAPI",
          "org.slf4j.LoggerFactory");

  private Libraries() {}
}
