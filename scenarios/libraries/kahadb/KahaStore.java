import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.activemq.broker.ConnectionContext;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ActiveMQTextMessage;
import org.apache.activemq.command.Message;
import org.apache.activemq.command.MessageAck;
import org.apache.activemq.command.MessageId;
import org.apache.activemq.store.MessageRecoveryListener;
import org.apache.activemq.store.MessageStore;
import org.apache.activemq.store.kahadb.KahaDBStore;

/** KahaDB syncs its journal for each message, and promises to recover its index from it. */
public final class KahaStore implements FileWorkload {
  private static final ActiveMQQueue QUEUE = new ActiveMQQueue("orders");

  private final KahaDBStore store = new KahaDBStore();
  private final String text;

  public KahaStore(Parameters parameters) {
    text = "x".repeat(parameters.integer("message-bytes", 3000));
    store.setCheckForCorruptJournalFiles(parameters.flag("check-journal", false));
    store.setJournalMaxFileLength(16 * 1024);
    store.setJournalMaxWriteBatchSize(16 * 1024);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    MessageStore queue = open(folder);
    send(queue, 1, life);
    send(queue, 2, life);
    store.checkpoint(true);
    life.acknowledge("removing 1");
    MessageAck ack = new MessageAck(message(1), MessageAck.STANDARD_ACK_TYPE, 1);
    ack.setResponseRequired(true); // or the removal is not synced
    queue.removeMessage(new ConnectionContext(), ack);
    life.acknowledge("removed 1");
    send(queue, 3, life);
    store.stop();
  }

  @Override
  public void recover(Life life, Path folder) throws Exception {
    send(open(folder), 10 + life.number(), life);
    store.stop();
  }

  @Override
  public void audit(Life life, Path folder) throws Exception {
    List<Long> numbers = new ArrayList<>();
    open(folder)
        .recover(
            new MessageRecoveryListener() {
              @Override
              public boolean recoverMessage(Message message) throws Exception {
                assert text.equals(((ActiveMQTextMessage) message).getText()) : "a damaged message";
                return numbers.add(message.getMessageId().getProducerSequenceId());
              }

              @Override
              public boolean recoverMessageReference(MessageId id) {
                return false;
              }

              @Override
              public boolean hasSpace() {
                return true;
              }

              @Override
              public boolean isDuplicate(MessageId id) {
                return false;
              }
            });
    store.stop();
    assert numbers.equals(numbers.stream().sorted().distinct().toList()) : "disorder: " + numbers;
    List<Object> told = life.acknowledged();
    for (long n = 1; n < 20; n++) {
      if (numbers.contains(n)) {
        assert !told.contains("removed " + n) : n + " has come back";
      } else {
        assert !told.contains("sent " + n) || told.contains("removing " + n) : n + " is lost";
      }
    }
  }

  private MessageStore open(Path folder) throws Exception {
    store.setDirectory(folder.toFile());
    store.start();
    MessageStore queue = store.createQueueMessageStore(QUEUE);
    queue.start();
    return queue;
  }

  private void send(MessageStore queue, int number, Life life) throws Exception {
    queue.addMessage(new ConnectionContext(), message(number));
    life.acknowledge("sent " + number);
  }

  private Message message(int number) throws Exception {
    ActiveMQTextMessage message = new ActiveMQTextMessage();
    message.setMessageId(new MessageId("ID:producer:1:1", number));
    message.setDestination(QUEUE);
    message.setPersistent(true);
    message.setResponseRequired(true); // as for a synchronous send; without it nothing is synced
    message.setText(text);
    return message;
  }
}
