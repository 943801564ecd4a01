import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.activemq.artemis.core.io.SequentialFileFactory;
import org.apache.activemq.artemis.core.io.mapped.MappedSequentialFileFactory;
import org.apache.activemq.artemis.core.io.nio.NIOSequentialFileFactory;
import org.apache.activemq.artemis.core.journal.RecordInfo;
import org.apache.activemq.artemis.core.journal.impl.JournalImpl;

/** Artemis promises that a synced record is durable, and that a transaction is all or nothing. */
public final class ArtemisJournal implements FileWorkload {
  private static final int FILE_BYTES = 32 * 1024;
  private static final byte TYPE = 1;

  private final boolean mapped;
  private final int recordBytes;
  private final List<RecordInfo> records = new ArrayList<>();

  public ArtemisJournal(Parameters parameters) {
    mapped = parameters.flag("mapped", false);
    recordBytes = parameters.integer("record-bytes", 100);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    JournalImpl journal = open(folder.toFile());
    journal.appendAddRecord(1, TYPE, body(1), true);
    life.acknowledge("added 1");
    journal.appendAddRecordTransactional(100, 2, TYPE, body(2));
    journal.appendAddRecordTransactional(100, 3, TYPE, body(3));
    journal.appendCommitRecord(100, true);
    life.acknowledge("added 2");
    life.acknowledge("deleting 1");
    journal.appendDeleteRecord(1, true);
    life.acknowledge("deleted 1");
    journal.scheduleCompactAndBlock(60);
    journal.appendAddRecord(4, TYPE, body(4), true);
    life.acknowledge("added 4");
    journal.stop();
  }

  @Override
  public void recover(Life life, Path folder) throws Exception {
    JournalImpl journal = open(folder.toFile());
    int id = 10 + life.number();
    journal.appendAddRecord(id, TYPE, body(id), true);
    life.acknowledge("added " + id);
    journal.stop();
  }

  @Override
  public void audit(Life life, Path folder) throws Exception {
    open(folder.toFile()).stop();
    for (RecordInfo record : records) {
      assert Arrays.equals(record.data, body(record.id)) : "record " + record.id + " is damaged";
    }
    List<Long> ids = records.stream().map(record -> record.id).toList();
    assert ids.contains(2L) == ids.contains(3L) : "half a transaction: " + ids;
    List<Object> told = life.acknowledged();
    for (long id = 1; id < 20; id++) {
      if (ids.contains(id)) {
        assert !told.contains("deleted " + id) : id + " has come back";
      } else {
        assert !told.contains("added " + id) || told.contains("deleting " + id) : id + " is lost";
      }
    }
  }

  private JournalImpl open(File folder) throws Exception {
    SequentialFileFactory files =
        mapped
            ? new MappedSequentialFileFactory(folder, FILE_BYTES, false, 0, 0, null)
            : new NIOSequentialFileFactory(folder, 1);
    files.setDatasync(true);
    JournalImpl journal = new JournalImpl(FILE_BYTES, 2, 2, 0, 0, files, "data", "amq", 1);
    journal.start();
    journal.load(records, new ArrayList<>(), null);
    return journal;
  }

  private byte[] body(long id) {
    byte[] body = new byte[recordBytes];
    Arrays.fill(body, (byte) id);
    return body;
  }
}
