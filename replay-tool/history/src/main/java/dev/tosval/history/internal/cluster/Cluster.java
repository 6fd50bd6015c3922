package dev.tosval.history.internal.cluster;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Machines that run tasks. Scheduling, retrying and transport are theirs. */
public interface Cluster {
    /** The service that a cluster's module provides. */
    interface Provider {
        /**
         * Prepares to use a cluster.
         *
         * @param master its address, unless the environment has that
         * @param threads the cores for each task, unless the settings or the environment have that
         */
        Cluster open(@Nullable String master, @Nullable Integer threads, Map<String, String> settings);
    }

    SharedFiles files();

    /**
     * Has each task {@linkplain RangeTask#run run} somewhere, and returns the reports in the order of the tasks.
     *
     * @param onFinished is called from any thread when a task has ended well
     * @throws IOException if any task is left without a report
     */
    List<RangeReport> run(List<RangeTask> tasks, Runnable onFinished) throws IOException;
}
