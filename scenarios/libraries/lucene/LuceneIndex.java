import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Lucene promises that a commit is atomic, and survives a crash of the process or the machine. */
public final class LuceneIndex implements FileWorkload {
  private final int commits;

  public LuceneIndex(Parameters parameters) {
    commits = parameters.integer("commits", 2);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = writer(directory)) {
      for (int i = 0; i < commits; i++) {
        String id = life.number() + "." + i;
        // Two documents, so that half a commit would show.
        writer.addDocument(List.of(new StringField("id", id, Field.Store.YES)));
        writer.addDocument(List.of(new StringField("id", id, Field.Store.YES)));
        writer.forceMerge(1);
        writer.commit();
        life.acknowledge(id);
      }
    }
  }

  /** A new writer deletes the files of a commit that was cut short. */
  @Override
  public void recover(Life life, Path folder) throws IOException {
    try (Directory directory = FSDirectory.open(folder)) {
      writer(directory).close();
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    try (Directory directory = FSDirectory.open(folder);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext segment : reader.leaves()) {
        segment.reader().checkIntegrity();
      }
      assert reader.numDocs() % 2 == 0 : "half a commit";
      for (Object id : life.acknowledged()) {
        assert reader.docFreq(new Term("id", (String) id)) == 2 : "commit " + id + " is lost";
      }
    }
  }

  private static IndexWriter writer(Directory directory) throws IOException {
    return new IndexWriter(
        directory, new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler()));
  }
}
