import java.io.File;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** Runs a name node and a data node on loopback until it is killed: {@code Hdfs FOLDER PORT}. */
final class Hdfs {
  private Hdfs() {}

  public static void main(String[] args) throws Exception {
    MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), new File(args[0]))
            .nameNodePort(Integer.parseInt(args[1]))
            .build();
    cluster.waitActive();
    System.out.println("HDFS is up at " + cluster.getURI());
    Thread.currentThread().join();
  }
}
