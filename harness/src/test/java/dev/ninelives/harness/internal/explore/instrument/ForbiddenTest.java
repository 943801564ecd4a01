package dev.ninelives.harness.internal.explore.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only names are judged here: nothing is called. */
class ForbiddenTest {
  @ParameterizedTest
  @CsvSource({
    "reads a clock, java/lang/System.nanoTime java/time/Instant.now java/time/Clock.systemUTC",
    "reads a clock, java/time/InstantSource.system java/time/chrono/IsoChronology.dateNow",
    "reads a clock, java/util/Date.<init> java/util/Calendar.getInstance",
    "draws random, java/lang/Math.random java/lang/System.identityHashCode java/util/Random.<init>",
    "draws random, java/util/UUID.randomUUID java/util/Collections.shuffle(Ljava/util/List;)V",
    "draws random, java/security/SecureRandom.<init> java/util/concurrent/ThreadLocalRandom.current",
    "draws random, java/util/random/RandomGenerator.of java/util/random/RandomGenerator.getDefault",
    "draws random, java/util/random/RandomGeneratorFactory.create",
    "uses threads, java/lang/Thread.start java/lang/Object.wait java/lang/Object.notifyAll",
    "uses threads, java/util/List.parallelStream java/util/Timer.<init>",
    "uses threads, java/util/concurrent/Executors.callable java/util/concurrent/ForkJoinTask.fork",
    "uses threads, java/util/concurrent/RecursiveTask.<init> java/util/concurrent/TimeUnit.timedWait",
    "uses threads, java/util/concurrent/CompletableFuture.runAsync",
    "uses threads, java/util/concurrent/SubmissionPublisher.submit",
    "does I/O, java/io/File.exists java/io/PipedReader.read java/io/Console.readLine",
    "does I/O, java/nio/file/Files.size java/net/Socket.<init> java/util/zip/ZipFile.size",
    "does I/O, java/io/PrintWriter.<init>(Ljava/lang/String;)V java/lang/Class.getResource",
    "does I/O, java/util/Formatter.<init>(Ljava/lang/String;)V",
    "reaches outside, java/lang/System.setProperty java/lang/Runtime.freeMemory",
    "reaches outside, java/lang/ProcessHandle.current java/lang/StackWalker.walk",
    "reaches outside, java/lang/ClassLoader.getResource java/nio/ByteBuffer.allocateDirect",
    "reaches outside, java/lang/invoke/MethodHandles$Lookup.defineClass java/lang/ref/Reference.get",
    "reaches outside, sun/misc/Unsafe.allocateMemory sun/misc/Signal.raise jdk/jfr/Event.commit",
    "reaches outside, java/util/WeakHashMap.size java/util/Locale.setDefault",
    "reaches outside, javax/crypto/Cipher.init com/sun/management/GcInfo.getId"
  })
  void whatDoesNotFollowFromItsArgumentsIsNamed(String words, String calls) {
    assertThat(calls.split(" ")).allSatisfy(call -> assertThat(refusal(call)).startsWith(words));
  }

  @ParameterizedTest
  @CsvSource({
    "java/lang/System.arraycopy java/lang/Runtime.availableProcessors java/lang/Thread.yield",
    "java/lang/Math.max java/lang/Object.equals java/lang/Class.getName java/lang/String.length",
    "java/lang/ClassLoader.loadClass java/lang/invoke/VarHandle.fullFence sun/misc/Unsafe.getLong",
    "java/util/Random.<init>(J)V java/util/Random.nextInt java/util/UUID.fromString",
    "java/util/Collections.shuffle(Ljava/util/List;Ljava/util/Random;)V java/util/Date.<init>(J)V",
    "java/util/Locale.getDefault java/util/random/RandomGenerator.nextInt java/time/Duration.ofDays",
    "java/util/concurrent/ConcurrentHashMap.get java/util/zip/CRC32.update java/nio/ByteBuffer.wrap",
    "java/io/PrintStream.println(Ljava/lang/String;)V java/io/PrintWriter.<init>(Ljava/io/Writer;)V",
    "java/io/StringReader.<init>(Ljava/lang/String;)V java/security/MessageDigest.digest",
    "java/util/stream/Stream.map com/example/Clock.now"
  })
  void itsPureNeighboursAreAllowed(String calls) {
    assertThat(calls.split(" ")).allSatisfy(call -> assertThat(refusal(call)).isNull());
  }

  /** Takes {@code owner.method}, and a descriptor unless that is {@code ()V}. */
  private static String refusal(String call) {
    String[] parts = (call.contains("(") ? call : call + "()V").split("\\.|(?=\\()", -1);
    return Forbidden.refusal(parts[0], parts[1], parts[2]);
  }
}
