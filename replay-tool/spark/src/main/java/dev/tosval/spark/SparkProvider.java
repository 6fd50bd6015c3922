package dev.tosval.spark;

import dev.tosval.history.internal.cluster.Cluster;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** Turns the command's options into Spark's settings. Those of spark-submit and of the launcher are system properties. */
public final class SparkProvider implements Cluster.Provider {
    @Override
    public Cluster open(@Nullable String master, @Nullable Integer threads, Map<String, String> settings) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "tosval");
        if (master != null) {
            conf.setMaster(master);
        }
        if (threads != null) {
            conf.set("spark.task.cpus", threads.toString());
        }
        if (conf.setIfMissing("spark.master", "local[*]").get("spark.master").startsWith("local")) {
            conf.set("spark.ui.enabled", "false")
                    .set("spark.driver.host", "127.0.0.1")
                    .set("spark.driver.bindAddress", "127.0.0.1");
        }
        settings.forEach(conf::set);
        return new SparkCluster(conf);
    }
}
