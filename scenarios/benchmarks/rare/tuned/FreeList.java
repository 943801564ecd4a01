import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Two pre-emptions. A pop of a free list succeeds though its head has left and come back. */
public final class FreeList implements Workload {

  private static final int NODES = 4;
  private final CompareAndSwap head;
  private final Register[] next;
  private final Register[] work;
  private final FetchAndAdd[] users;
  private final Register shared;

  public FreeList(Memory memory) {
    head = memory.compareAndSwap("head", 0);
    next = new Register[NODES];
    users = new FetchAndAdd[NODES];
    for (int node = 0; node < NODES; node++) {
      next[node] = memory.register("next" + node, node + 1);
      users[node] = memory.fetchAndAdd("users" + node);
    }
    work = memory.registers("work", 2, 0);
    shared = memory.register("shared", 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 10; i++) {
      work[p].write(i);
    }
    int first = pop();
    int second = pop();
    push(first);
    push(second);
  }

  /** The nodes of a dead life stay taken. */
  @Override
  public void recover(Life life) {}

  private int pop() {
    while (true) {
      int node = (int) head.read();
      if (node == NODES) {
        return node;
      }
      if (head.compareAndSet(node, next[node].read())) {
        if (users[node].fetchAndAdd(1) > 0) {
          shared.write(1);
        }
        return node;
      }
    }
  }

  private void push(int node) {
    if (node == NODES) {
      return;
    }
    users[node].fetchAndAdd(-1);
    long first;
    do {
      first = head.read();
      next[node].write(first);
    } while (!head.compareAndSet(first, node));
  }

  @Override
  public void audit(Life life) {
    if (shared.read() == 1) {
      throw new AssertionError("a node had two users");
    }
  }
}
