package dev.tosval.spark;

import dev.tosval.history.internal.cluster.Cluster;
import dev.tosval.history.internal.cluster.RangeReport;
import dev.tosval.history.internal.cluster.RangeTask;
import dev.tosval.history.internal.cluster.SharedFiles;
import dev.tosval.history.internal.fault.UsageException;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.SerializableConfiguration;

/** One Spark job, with a partition for each range. Spark starts only when there are tasks to run. */
final class SparkCluster implements Cluster {
    private final SparkConf conf;
    private final Configuration hadoop;

    SparkCluster(SparkConf conf) {
        this.conf = conf;
        hadoop = SparkHadoopUtil.get().newConfiguration(conf);
    }

    @Override
    public SharedFiles files() {
        return new HadoopFiles(hadoop);
    }

    @Override
    @SuppressWarnings("deprecation") // a task needs its cores as a whole number of threads
    public List<RangeReport> run(List<RangeTask> tasks, Runnable onFinished) throws IOException {
        try (JavaSparkContext spark = start()) {
            spark.sc().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                    if (end.taskInfo().successful()) {
                        onFinished.run();
                    }
                }
            });
            Broadcast<SerializableConfiguration> shared = spark.broadcast(new SerializableConfiguration(hadoop));
            return spark.parallelize(tasks, tasks.size())
                    .map(task -> task.run(
                            new HadoopFiles(shared.value().value()),
                            TaskContext.get().cpus()))
                    .collect();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) { // Scala throws SparkException without declaring it
            throw new IOException("Spark: " + firstLine(e), e);
        }
    }

    private JavaSparkContext start() {
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            throw new UsageException("Spark does not start: " + firstLine(e));
        }
    }

    private static String firstLine(Exception failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
