import dev.ninelives.objects.Life;
import java.util.Arrays;
import java.util.List;

/** The elements that the tests put into a queue, and what a queue of them must hold. */
final class Elements {
  private Elements() {}

  /** Four of these fit into a new queue's file, and a fifth makes it grow. */
  static byte[] numbered(int number) {
    byte[] element = new byte[900];
    Arrays.fill(element, (byte) number);
    return element;
  }

  static void check(List<byte[]> queue, Life life) {
    for (byte[] element : queue) {
      assert element.length > 0 && element[0] != 0 && Arrays.equals(element, numbered(element[0]))
          : "an element is erased or damaged";
    }
    List<Integer> numbers = queue.stream().map(element -> (int) element[0]).toList();
    assert numbers.equals(numbers.stream().sorted().distinct().toList()) : "disorder: " + numbers;
    List<Object> told = life.acknowledged();
    for (int n = 1; n <= Byte.MAX_VALUE; n++) {
      if (numbers.contains(n)) {
        assert !told.contains("removed " + n) : n + " has come back";
      } else {
        assert !told.contains("added " + n) || told.contains("removing " + n) : n + " is lost";
      }
    }
  }
}
